"""Prints the tables on focal mechanisms in docs/evidence/fault-inversion.md. Name real or generated for only those."""

from __future__ import annotations

import re
import sys
from dataclasses import replace

import numpy as np

from scripts.accuracy.fault_inversion import FRAME, QUIET
from scripts.harness import checkout

from seismic_intensity.core.measures import Measure
from seismic_intensity.core.shaking import site_effects
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.selection import ShakingMap
from seismic_intensity.core.source import Fault, Magnitude, NodalPlane, Source
from seismic_intensity.core.source.fault import heading
from seismic_intensity.core.source.inversion import Shaking, invert_fault
from seismic_intensity.core.source.relations import Kanno2006, MorikawaFujiwara2013, SiMidorikawa1999, Sites
from seismic_intensity.core.synthetic.fields import RandomField
from seismic_intensity.formats.observations import Selection, read_events


def generated_event(seed: int, stations: int | None = None, noise: float = 1.0) -> tuple[Shaking, Source, NodalPlane]:
    """A synthetic earthquake of any dip and rake, its mechanism as an agency gives it, and the plane that broke."""
    random = np.random.default_rng([seed, 7])
    mw, depth = random.uniform(6.0, 7.3), random.uniform(6, 16)
    strike, dip, rake = random.uniform([0, 20, -180], [360, 90, 180])
    length, width = 10 ** (np.array([0.62 * mw - 2.6, 0.3 * mw - 0.9]) + random.normal(0, 0.15, 2))
    above = min(width * random.uniform(0.2, 0.95), depth / np.sin(np.radians(dip)))
    ends = np.outer(np.array([0, 1]) - random.uniform(0.05, 0.95), length * heading(strike)) + random.normal(0, 2, 2)
    ends -= above * np.cos(np.radians(dip)) * heading(strike + 90)
    fault = Fault.from_trace(*FRAME.lonlat(*ends.T), width, dip, max(depth - above * np.sin(np.radians(dip)), 0))
    errors = random.normal(0, 8, 3)
    told = NodalPlane(
        (strike + errors[0]) % 360, float(np.clip(dip + errors[1], 5, 90)), (rake + errors[2] + 180) % 360 - 180
    )
    source = Source((FRAME.lon, FRAME.lat), max(depth + random.normal(0, 2.5), 1), Magnitude(mw, "Mw"), mechanism=told)
    count = stations or int(np.exp(random.uniform(np.log(30), np.log(400))))
    places = random.uniform(-70, 70, (count, 2))
    lon, lat = FRAME.lonlat(*places.T)
    share, sd = random.uniform(0.2, 0.6), noise * random.uniform(0.4, 0.65)
    field = RandomField(random.uniform(5, 30), random)(places)
    scatter = sd * (np.sqrt(share * 4 / 6) * random.standard_t(6, count) + np.sqrt(1 - share) * field)
    relation, truth = (MorikawaFujiwara2013(), SiMidorikawa1999(), Kanno2006())[seed % 3], replace(source, fault=fault)
    pga = relation.predict(Measure.PGA, truth, Sites.at(truth, lon, lat)).value * np.exp(
        scatter + random.normal(0, 0.4)
    )
    return Shaking(lon, lat, pga=pga), source, told


def generated(count: int = 400) -> None:
    rows = []
    for shaking, source, truth in map(generated_event, range(count)):
        better, chance = invert_fault(shaking, source, monitor=QUIET).planes[0]
        rows.append([chance, better == truth])
    chances, is_right = np.array(rows).T
    print("| `plane_p` | Earthquakes | Mean `plane_p` | Right |\n|---|--:|--:|--:|")
    for low in (0.5, 0.6, 0.7, 0.8, 0.9):
        own = np.floor(10 * np.minimum(chances, 0.99)) == round(10 * low)
        print(f"| {low} to {low + 0.1:.1f} | {own.sum()} | {chances[own].mean():.2f} | {is_right[own].mean():.2f} |")


def real() -> None:
    """The files give the plane of Global CMT's mechanism that is held to be the fault. The other one is typed."""
    print("| Earthquake | Stations used | Fault | Chosen | `plane_p` | RMSE without | RMSE with |")
    print("|---|--:|---|---|--:|--:|--:|")
    for path in sorted((checkout.SHARED_DATA / "more_earthquakes").glob("*/*_GCMT.xml")):
        rake, *angles = re.search(r'(?s)<rake>(.*?)<.*?strike="(.*?)" dip="(.*?)"', path.read_text("utf-8")).groups()
        truth = NodalPlane(*map(float, (*angles, rake)))
        files = [path.with_name(name) for name in ("earthquake_information.csv", "Stations_Unique.csv")]
        (event,), _ = read_events(files, Selection(), print, QUIET)
        table = np.array([(item.lon, item.lat, item.pga_gal, item.vs30) for item in event.observations])
        table, origin = table[table[:, 2] > 0], event.origin
        plain = Source((origin.lon, origin.lat), origin.depth_km, Magnitude(origin.magnitude, "Mw"))
        source = replace(plain, mechanism=truth.other)
        found = invert_fault(Shaking(*table.T[:2], pga=table[:, 2], vs30=table[:, 3]), source, monitor=QUIET)
        better, chance = found.planes[0]
        cells = [
            path.parent.name,
            np.count_nonzero(found.weights),
            truth,
            "wrong" if better == truth.other else "right",
        ]
        cells += [f"{value:.2f}" for value in (chance, near_rmse(table, plain), near_rmse(table, source))]
        print("|", " | ".join(map(str, cells)), "|", flush=True)


def near_rmse(table: np.ndarray, source: Source) -> float:
    """Of the map in ln PGA, at the 20 stations nearest the hypocentre, each hidden in one of four folds."""
    table, errors = table[np.argsort(source.distance(*table.T[:2]))], []
    for fold in range(4):
        hidden = np.arange(fold, min(20, len(table)), 4)
        known = np.delete(table, hidden, 0)
        fitted = ShakingMap(
            Evidence(site_effects.Sites(*known.T[:2]), np.log(known[:, 2]), Measure.PGA, source), monitor=QUIET
        )
        errors += (
            fitted.predict(site_effects.Sites(*table[hidden].T[:2]), with_variance=False).mean
            - np.log(table[hidden, 2])
        ).tolist()
    return float(np.sqrt(np.mean(np.square(errors))))


if __name__ == "__main__":
    for table in (real, generated):
        if table.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            table()
            print()
