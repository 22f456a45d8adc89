"""Fits ``honouring.REACH_KM``: the distance over which a site's own ground is shared, from JMA's closest stations.

Two stations differ by the map's smooth variogram plus the nugget, less what they share of it. Their positions are whole
arc-minutes, so the spherical shape is averaged over where in its minute each may be.
"""

from __future__ import annotations

import sys

import numpy as np
from scipy.spatial import cKDTree

from scripts.accuracy.maps import DATA, earthquakes, read
from scripts.harness import checkout  # noqa: F401

from seismic_intensity.core.geodesy import earth_centred, ground_distance
from seismic_intensity.core.geostat import Structure
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.selection import ShakingMap
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.core.source import Magnitude, Source

_EDGES_KM, _DRAWS = (0.0, 0.1, 1.7, 2.0, 2.6, 3.5, 5.0), 40


def pairs_of(name: str) -> np.ndarray:
    """A row a pair: its listed distance, its share of the nugget in common, and draws of its true distance."""
    event = earthquakes()[name]
    lon, lat, values = np.array(
        [(row["lon"], row["lat"], row["intensity"]) for row in read(DATA / name / "stations.csv")], float
    ).T
    source = Source((event["lon"], event["lat"]), event["depth_km"], Magnitude(event["mj"], "Mj"))
    variogram = ShakingMap(Evidence(Sites(lon, lat), values, Measure.INTENSITY, source), may_invert=False).variogram
    one, other = cKDTree(earth_centred(lon, lat)).query_pairs(_EDGES_KM[-1], output_type="ndarray").T
    # Near the limit of listing, differences are cut short.
    one, other = (part[values[one] + values[other] > 3] for part in (one, other))
    listed = ground_distance(lon[one], lat[one], lon[other], lat[other])
    shifts = np.random.default_rng(0).uniform(-1 / 120, 1 / 120, (4, _DRAWS, len(one)))
    true = ground_distance(lon[one] + shifts[0], lat[one] + shifts[1], lon[other] + shifts[2], lat[other] + shifts[3])
    shared = (variogram.semivariance(true).mean(axis=0) - (values[one] - values[other]) ** 2 / 2) / variogram.nugget
    return np.column_stack([listed, shared, true.T])


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(f"The real observations are absent from {DATA}.")
    pairs = np.vstack([pairs_of(name) for name in earthquakes()])

    def shape(reach: float) -> np.ndarray:
        return Structure("spherical", 1.0, reach).correlation(pairs[:, 2:].copy()).mean(axis=1)

    # Pairs in one minute of arc are the closest that there are, so they set the bound.
    closest = pairs[:, 0] < _EDGES_KM[1]
    most = pairs[closest, 1].mean() + 2 * pairs[closest, 1].std() / np.sqrt(closest.sum())
    best = max(reach for reach in np.arange(0.1, 5, 0.1) if shape(reach)[closest].mean() <= most)
    print(f"The longest reach that the pairs allow, within two standard errors: {best:.1f} km")
    print("| Listed distance (km) | Pairs | Share of the nugget in common | With that reach |\n|---|---|---|---|")
    for low, high in zip(_EDGES_KM, _EDGES_KM[1:]):
        rows = (pairs[:, 0] >= low) & (pairs[:, 0] < high)
        print(f"| {low:g} to {high:g} | {rows.sum()} | {pairs[rows, 1].mean():.2f} | {shape(best)[rows].mean():.2f} |")
