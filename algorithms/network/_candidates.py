"""The variogram of the network tools, and the sites among which ``optimalplacement`` chooses."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.geodesy import LocalFrame, earth_centred
from ...core.geostat import Kriging, Samples, Structure, Variogram, fit_variogram
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ...core.network.placement import MOST_SITES, check_site_count
from ...gis import Features
from ...gis.areas.people import People
from ...gis.features import is_polygon
from ...gis.grid import round_size
from ..framework import Run
from ..inputs.observations import Observations, observations_of
from ..inputs.region import RegionInput
from ..inputs.stations import chosen_transform, measure_parameter, read_observations, transform_parameter
from ..inputs.variogram import fit_options, given_variogram, model_parameter, shape_parameters, typed_parameters
from ._served_area import ServedArea

#: Kiyono and Kimura's model of intensity in Yokohama.
_YOKOHAMA = Variogram(0.0, (Structure("exponential", 0.172, 11.0),))
_USUAL_CANDIDATES = 500
_SAME_SITE_KM = 0.005
_SETTLED_KM = 0.3


def network_model_parameters() -> list[Any]:
    return [measure_parameter(), transform_parameter(), model_parameter(), *typed_parameters(), *shape_parameters()]


class NetworkModel:
    """Reads values as the given variogram was fitted to them, and fits one where none is given."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._given = given_variogram(run)
        if self._given and (self._given.trend or self._given.drifts):
            run.warn(tr("The variogram was fitted with a trend, which this tool leaves out: it uses ordinary kriging."))

    def observations(self, layer: str = "INPUT", field: str = "FIELD") -> Observations:
        is_primary = layer == "INPUT"
        given = self._given
        in_file = (given.logarithmic if is_primary else given.secondary_logarithmic) if given else None
        is_log = chosen_transform(self._run, "TRANSFORM" if is_primary else "SECONDARY_TRANSFORM", in_file)
        return read_observations(self._run, layer, field, logarithmic=is_log)

    def variogram(self, samples: Samples | None, secondary: Samples | None, monitor: Monitor) -> Variogram:
        """Without ``samples`` nothing is fitted, and a given variogram need not describe any field."""
        if self._given:
            variogram = self._given.variogram
        elif samples is not None:
            variogram = fit_variogram(samples, secondary, options=fit_options(self._run), monitor=monitor).variogram
        else:
            self._run.warn(
                tr(
                    "Without a field or a variogram, the model published for Yokohama is assumed: exponential, "
                    "sill 0.172, range 11 km. Give your own if you have one."
                )
            )
            return _YOKOHAMA
        return variogram if samples is None else Kriging(variogram).fit(samples, secondary, monitor=monitor).variogram


@dataclass(frozen=True, eq=False)
class CandidateSites:
    """The candidates, a row of ``features`` each, and after them the existing stations that stand at none of them."""

    features: Features
    names: list[str]
    lon: Array
    lat: Array
    fixed: Array
    frame: LocalFrame
    area: Features | None
    #: The rows of ``EXISTING`` that were appended.
    others: Features | None

    @property
    def xyz(self) -> Array:
        return self.frame.xyz(self.lon, self.lat)


def _distinct_names(features: Features) -> Array:
    """Every survey has a boring B-1, so a name that recurs gets its row's number."""
    names = features.row_names()
    uses = Counter(names)
    return np.array([name if uses[name] == 1 else f"{name} #{row}" for row, name in enumerate(names, 1)])


def _placed(run: Run, features: Features) -> tuple[Features, list[str], Array, Array]:
    lon, lat = features.lonlat()
    names = _distinct_names(features)
    known = np.isfinite(lon)
    if not known.any():
        raise InputError(
            tr('"{layer}" has no rows with a position. Check its filter or selection.', layer=features.label)
        )
    run.skip_rows(tr("The position is missing or impossible."), names[~known].tolist())
    return features.located().take(np.flatnonzero(known)), names[known].tolist(), lon[known], lat[known]


def _grid(run: Run, area: Features, people: People | None) -> Features:
    """With ``people``, only the points that have some nearby: an instrument needs power and a line."""
    region = RegionInput(run, LocalFrame.around(*_placed(run, area)[2:]), area)
    size = run.number("CELL_SIZE") if run.given("CELL_SIZE") else round_size(region.size_for(2 * _USUAL_CANDIDATES))
    if size < region.size_for(MOST_SITES):
        least = round_size(1.05 * region.size_for(MOST_SITES))
        raise InputError(tr("This grid has too many candidates. Use a cell size of {size:g} m or more.", size=least))
    lon, lat = region.lattice(size)
    if people:
        gap = cKDTree(earth_centred(people.lon, people.lat)).query(earth_centred(lon, lat))[0]
        is_settled = gap <= _SETTLED_KM
        if is_settled.sum() > run.integer("COUNT"):
            lon = lon[is_settled]
            lat = lat[is_settled]
    run.info(tr("The candidates are {count} grid points, {size:g} m apart.", count=len(lon), size=size))
    return Features.points(lon, lat, {"site": [f"G{number}" for number in range(1, len(lon) + 1)]})


def read_sites(run: Run, valued: Observations | None, served: ServedArea) -> CandidateSites:
    """With ``valued``, only the rows that have a value are candidates."""
    area = served.polygons
    if valued is not None:
        features = valued.layer({})
        names = _distinct_names(valued.features)[valued.rows].tolist()
        lon = valued.lon
        lat = valued.lat
    else:
        given = run.features("INPUT") if run.given("INPUT") else None
        if given is None or (not run.given("FIELD") and any(map(is_polygon, given.geometries or []))):
            polygons = area if given is None else given
            if polygons is None or run.choice("MODE") == "close":
                raise InputError(tr("Give points to choose among or, to add stations, an area to lay a grid in."))
            area = polygons if area is None else area
            given = _grid(run, polygons, served.people_around(area))
        features, names, lon, lat = _placed(run, given)
        run.results["SKIPPED"] = len(given) - len(features)
        rows = np.flatnonzero(served.may_hold_site(lon, lat))
        features = features.take(rows)
        names = [names[row] for row in rows]
        lon = lon[rows]
        lat = lat[rows]
    frame = LocalFrame.around(lon, lat)
    fixed: Array = np.zeros(len(lon), bool)
    others = None
    if run.given("EXISTING"):
        existing, their_names, their_lon, their_lat = _placed(run, run.features("EXISTING"))
        own = frame.xyz(lon, lat)
        theirs = frame.xyz(their_lon, their_lat)
        gap, nearest = cKDTree(own).query(theirs)
        if gap.min() > np.linalg.norm(np.ptp(own, axis=0)) + 20:
            run.warn(tr("The existing stations are far from the candidates. Check their CRS."))
        matched = np.flatnonzero(gap < _SAME_SITE_KM)
        fixed[nearest[matched]] = True
        rest = np.flatnonzero(gap >= _SAME_SITE_KM)
        others = existing.take(rest)
        names = names + [their_names[row] for row in rest]
        lon = np.append(lon, their_lon[rest])
        lat = np.append(lat, their_lat[rest])
        fixed = np.append(fixed, np.ones(len(rest), bool))
    check_site_count(len(lon))
    return CandidateSites(features, names, lon, lat, fixed, frame, area, others)


def site_values(run: Run, sites: CandidateSites, valued: Observations, variogram: Variogram) -> Array:
    """An existing station has the value in its own field of the same name, or else the one kriged from the sites."""
    count = len(valued)
    others = sites.others
    values = np.append(valued.working, np.full(len(sites.lon) - count, np.nan))
    field = others.find(valued.field) if others else None
    if others and field and np.isfinite(others.numbers(field)).any():
        own = observations_of(run, others, field, valued.measure, valued.logarithmic)
        values[count + own.rows] = own.working
    lacking = np.flatnonzero(np.isnan(values))
    if len(lacking):
        kriging = Kriging(variogram).fit(Samples(sites.xyz[:count], valued.working), monitor=run.muted())
        values[lacking] = kriging.predict(sites.xyz[lacking], variance=False).mean
        run.warn(
            tr(
                '{count} existing stations have no "{field}", so it was kriged from the candidates ({names}).',
                count=len(lacking),
                field=valued.field,
                names=listing([sites.names[row] for row in lacking]),
            )
        )
    return values
