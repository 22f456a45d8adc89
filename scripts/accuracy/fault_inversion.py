"""Prints the tables of docs/evidence/fault-inversion.md. Name real, generated or genetic to print only those."""

from __future__ import annotations

import csv
import json
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from scripts.harness import checkout

from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.monitor import DEFAULT_MONITOR
from seismic_intensity.core.source import Fault, Magnitude, Source
from seismic_intensity.core.source.fault import heading
from seismic_intensity.core.source.inversion import GeneticSettings, Shaking, invert_fault, invert_fault_genetically
from seismic_intensity.core.source.inversion.result import strike_difference
from seismic_intensity.core.source.magnitude import fault_length_km, fault_width_km, rupture_length_km
from seismic_intensity.core.source.relations import Kanno2006, MorikawaFujiwara2013, SiMidorikawa1999, Sites
from seismic_intensity.core.synthetic.fields import RandomField

STRIKE_SLIP = (
    "2000_tottori", "2016_kumamoto_knet", "1995_kobe", "world_2010_darfield", "world_2004_parkfield",
    "world_2023_turkiye",
)  # fmt: skip
DIPPING = ("2008_iwate_miyagi", "2007_chuetsu_oki", "2007_noto")
FRAME = LocalFrame(138.0, 33.6)
QUIET = DEFAULT_MONITOR.muted()


def real_event(folder: Path) -> tuple[str, Shaking, Source, float]:
    """The name, every column that the table has, Mw where it is known, and the first published strike."""
    event = json.loads((folder / "event.json").read_text("utf-8"))
    with (folder / "stations.csv").open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    *columns, pgv = (
        [float(row[key] or "nan") for row in rows] for key in ("lon", "lat", "intensity", "pga_gal", "vs30", "pgv_cms")
    )
    magnitude = Magnitude(event["mw"], "Mw") if event.get("mw") else Magnitude(event["mj"], "Mj")
    source = Source((event["lon"], event["lat"]), event["depth_km"], magnitude)
    return event["name"], Shaking(*columns, pgv=pgv), source, next(filter(None, map(_strike, event["faults"]))) % 180


def _strike(fault: dict) -> float | None:
    if "corners_lon_lat_depthkm" not in fault:
        return fault.get("segments", [fault])[0]["strike"]
    tops = [np.array(ring)[: len(ring) // 2] for ring in fault["corners_lon_lat_depthkm"]]
    return Fault.joined(Fault.from_trace(top[:, 0], top[:, 1], 10) for top in tops).strike


def generated_event(seed: int, stations: int | None = None) -> tuple[Shaking, Source, float]:
    """A synthetic earthquake that breaks the inversion's assumptions about as much as real ones do."""
    random = np.random.default_rng([seed, 5])
    mj, strike = random.uniform(6.4, 7.5), random.uniform(0, 180)
    source = Source((FRAME.lon, FRAME.lat), 10.0, Magnitude(mj, "Mj"))
    length = rupture_length_km(source.mw) * np.exp(random.normal(0, 0.35))
    ends = np.outer(np.array([0, 1]) - random.uniform(0.05, 0.95), length * heading(strike)) + random.normal(0, 2, 2)
    side = strike + random.choice([-90, 90])
    fault = Fault.from_trace(
        *FRAME.lonlat(*ends.T), fault_width_km(length), random.uniform(75, 90), random.uniform(0, 4), side
    )
    count = stations or int(np.exp(random.uniform(np.log(30), np.log(400))))
    city = random.uniform(-50, 50, 2) + random.normal(0, 5, (count // 4, 2))
    places = np.vstack([random.uniform(-80, 80, (count - len(city), 2)), city])
    lon, lat = FRAME.lonlat(*places.T)
    relation = (MorikawaFujiwara2013(), SiMidorikawa1999(), Kanno2006())[seed % 3]
    share, sd = random.uniform(0.2, 0.6), random.uniform(0.4, 0.65)
    own = random.standard_t(6, count) * np.sqrt(4 / 6)
    noise = sd * (np.sqrt(share) * own + np.sqrt(1 - share) * RandomField(random.uniform(5, 30), random)(places))
    azimuth = np.arctan2(*places.T) - np.radians(strike)
    noise += random.uniform(0, 0.14) * np.cos(4 * azimuth) + random.normal(0, 0.003) * np.hypot(*places.T)
    truth = replace(source, fault=fault)
    pga = relation.predict(Measure.PGA, truth, Sites.at(truth, lon, lat)).value * np.exp(noise + random.normal(0, 0.4))
    return Shaking(lon, lat, pga=pga), source, strike


def plain_event(seed: int) -> tuple[Shaking, Source, float]:
    """Synthetic intensity that obeys the relation, from the paper's kind of fault: no lobes and no near gain."""
    random = np.random.default_rng([seed, 6])
    mj, strike = random.uniform(6.6, 7.4), random.uniform(0, 180)
    source, length = Source((FRAME.lon, FRAME.lat), 10.0, Magnitude(mj, "Mj")), fault_length_km(mj)
    ends = np.outer(np.array([0, 1]) - random.uniform(0.1, 0.9), length * heading(strike))
    truth = replace(source, fault=Fault.from_trace(*FRAME.lonlat(*ends.T), fault_width_km(length)))
    places = random.uniform(-60, 60, (random.integers(60, 300), 2))
    lon, lat = FRAME.lonlat(*places.T)
    noise = random.normal(0, 0.25, len(places)) + 0.3 * RandomField(random.uniform(8, 20), random)(places)
    intensity = MorikawaFujiwara2013().predict(Measure.INTENSITY, truth, Sites.at(truth, lon, lat)).value
    return Shaking(lon, lat, intensity + noise + random.normal(0, 0.2)), source, strike


def paper_event(bent: bool) -> tuple[Shaking, Source, Fault]:
    """Noise-free shaking at 14 synthetic stations: a straight Mj 6.8 fault at their edge, or a bent Mj 7.0 within."""
    magnitude = Magnitude(7.0 if bent else 6.8, "Mj")
    half = fault_length_km(magnitude.value) / 2
    epicentre = np.array([-4.0, 2.0] if bent else [16.0, -14.0])
    steps = [-half * heading(155), [0, 0], half * heading(185)] if bent else [-half * heading(115), half * heading(115)]
    fault = Fault.from_trace(*FRAME.lonlat(*(epicentre + np.array(steps)).T), fault_width_km(2 * half))
    source = Source(tuple(map(float, FRAME.lonlat(*epicentre))), 10.0, magnitude, fault)
    mesh = np.array([(x, y) for x in (-28, -14, 0, 14, 28) for y in (-16, 0, 16)])[:14]
    lon, lat = FRAME.lonlat(*(mesh + np.random.default_rng(0).uniform(-5, 5, mesh.shape)).T)
    sites = Sites.at(source, lon, lat)
    intensity, pga = (
        MorikawaFujiwara2013().predict(key, source, sites).value for key in (Measure.INTENSITY, Measure.PGA)
    )
    return Shaking(lon, lat, intensity, pga), replace(source, fault=None), fault


def covers(interval: tuple[float, float], strike: float) -> bool:
    return (strike - interval[0]) % 180 <= (interval[1] - interval[0]) % 180


def print_real(groups: dict[str, list[tuple[str, Shaking, Source, float]]]) -> None:
    print("| Earthquake | Stations used | Published | Found | 90 % interval | Error | With PGV | Genetic |")
    print("|---|--:|--:|--:|---|--:|--:|--:|")
    for group, events in groups.items():
        errors = []
        for title, with_pgv, source, truth in events:
            shaking = replace(with_pgv, pgv=None)
            found = invert_fault(shaking, source, monitor=QUIET)
            others = (
                invert_fault(with_pgv, source, monitor=QUIET),
                invert_fault_genetically(shaking, source, monitor=QUIET),
            )
            errors.append([abs(strike_difference(result.strike, truth)) for result in (found, *others)])
            interval = "{:.0f}° to {:.0f}°".format(*found.interval) + ("" if found.is_resolved else ", unresolved")
            cells = [title, np.count_nonzero(found.weights), f"{truth:.0f}°", f"{found.strike:.0f}°", interval]
            print("|", " | ".join(map(str, cells + [f"{error:.1f}°" for error in errors[-1]])), "|")
        print(f"| **Median, {group}** | | | | |", " | ".join(f"**{e:.1f}°**" for e in np.median(errors, axis=0)), "|")


def real() -> None:
    groups, folder = {"strike-slip": STRIKE_SLIP, "dipping": DIPPING}, checkout.SHARED_DATA / "observations"
    print_real({group: [real_event(folder / name) for name in names] for group, names in groups.items()})


def generated(count: int = 400) -> None:
    print("| Events | Count | Interval covers the truth | Median error |\n|---|--:|--:|--:|")
    for kind, event in (("Rough", generated_event), ("Plain", plain_event)):
        rows = []
        for shaking, source, truth in map(event, range(count)):
            found = invert_fault(shaking, source, monitor=QUIET)
            rows.append([found.is_resolved, covers(found.interval, truth), abs(strike_difference(found.strike, truth))])
        resolved, covered, errors = np.array(rows).T
        for name, keep in (("all", resolved >= 0), ("resolved", resolved == 1), ("unresolved", resolved == 0)):
            figures = f"{keep.sum()} | {100 * covered[keep].mean():.1f} % | {np.median(errors[keep]):.1f}°"
            print(f"| {kind}, {name} | {figures} |")


def genetic_errors(bent: bool, free_strike: bool, seeds: int) -> np.ndarray:
    """A row a seed: the error of the strike in degrees, and of the centre in km."""
    shaking, source, fault = paper_event(bent)
    rows = []
    for seed in range(seeds):
        found = invert_fault_genetically(shaking, source, settings=GeneticSettings(free_strike, seed=seed))
        shift = FRAME.xyz(*found.fault.centre[:2]) - FRAME.xyz(*fault.centre[:2])
        rows.append([abs(strike_difference(found.strike, fault.strike)), np.linalg.norm(shift)])
    return np.array(rows)


def genetic(seeds: int = 200) -> None:
    print(
        "| Fault | Strike | Median strike error | 90th percentile | Median error of the centre |\n|---|---|--:|--:|--:|"
    )
    for bent in (False, True):
        for free in (False, True):
            angle, shift = genetic_errors(bent, free, seeds).T
            names = "Bent" if bent else "Straight", "Free" if free else "Through the epicentre"
            figures = f"{np.median(angle):.1f}°", f"{np.quantile(angle, 0.9):.1f}°", f"{np.median(shift):.2f} km"
            print("|", " | ".join(names + figures), "|")


if __name__ == "__main__":
    for table in (real, generated, genetic):
        if table.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            table()
            print()
