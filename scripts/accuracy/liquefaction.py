"""How well liquefaction is judged, on the real data in ../shared/data: python -m scripts.accuracy.liquefaction"""

from __future__ import annotations

import csv
import tarfile
from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np

from scripts.harness import checkout

from seismic_intensity.core.arrays import Array
from seismic_intensity.core.site.boring_log import BoringLog
from seismic_intensity.core.site.liquefaction.assessment import LIKELY_PL, Assessment, assess
from seismic_intensity.core.site.liquefaction.boulanger_idriss_2014 import (
    HAMMER_FACTOR,
    BoulangerIdriss2014,
    rod_factor,
)
from seismic_intensity.core.site.liquefaction.chance import hide_clusters, map_root_pl
from seismic_intensity.core.site.liquefaction.column import DEEPEST_WATER_M
from seismic_intensity.core.site.liquefaction.customary import CUSTOMARY, customary_soil
from seismic_intensity.core.site.liquefaction.jra_2017 import Jra2017
from seismic_intensity.core.site.liquefaction.method import Soils
from seismic_intensity.core.site.liquefaction.shaking import is_type_ii, pga_of_intensity
from seismic_intensity.core.site.liquefaction.water import neighbours_water
from seismic_intensity.formats.borings import read_deliveries
from seismic_intensity.formats.files import File

GROUND = checkout.SHARED_DATA / "ground"
PGA_GAL = 350.0


def field_cases() -> tuple[Array, dict[str, Array]]:
    """Whether each case liquefied, and whether each method says that it would."""
    with (GROUND / "liquefaction_cases.csv").open(encoding="utf-8", newline="") as stream:
        rows = list(csv.DictReader(stream))
    cases = {name: np.array([float(row[name]) for row in rows]) for name in list(rows[0])[2:]}
    n_value = cases["n1_60"] / np.minimum(2, np.sqrt(101.3 / cases["effective_kpa"])) / HAMMER_FACTOR
    sand_mm = np.full(len(rows), 0.2)
    soils = Soils(cases["depth_m"], n_value, cases["fines_pct"], sand_mm, cases["total_kpa"], cases["effective_kpa"])
    type_i, type_ii = (Jra2017(is_short).safety(soils, cases["pga_g"]).fl for is_short in (False, True))
    # The cases' N-values are already corrected for the rods.
    uncorrected = soils._replace(n_value=n_value / rod_factor(soils.depth_m))
    found = {
        "JRA, type by magnitude": np.where([is_type_ii(mw, is_inland=True) for mw in cases["mw"]], type_ii, type_i),
        "JRA, type I": type_i,
        "JRA, type II": type_ii,
        "Boulanger & Idriss": BoulangerIdriss2014(cases["mw"]).safety(uncorrected, cases["pga_g"]).fl,
    }
    return cases["liquefied"] > 0, {name: fl < 1 for name, fl in found.items()}


def archived_logs(name: str) -> list[BoringLog]:
    with tarfile.open(GROUND / name) as archive:
        files = (File(item.name, archive.extractfile(item).read()) for item in archive if item.isfile())
        return read_deliveries(files, lambda *_: None).logs


def positions(logs: list[BoringLog]) -> Array:
    return np.array([(log.lon, log.lat) for log in logs]).T


def assessed(logs: list[BoringLog]) -> list[Assessment]:
    return assess(logs, *positions(logs), np.full(len(logs), PGA_GAL), Jra2017(is_type_ii=False))


def print_field_cases() -> None:
    liquefied, methods = field_cases()
    print(f"Field cases: {len(liquefied)}, of which {liquefied.sum()} liquefied. Right, missed, false alarms")
    for name, says in methods.items():
        print(f"  {name}: {np.mean(says == liquefied):.0%}, {np.sum(liquefied & ~says)}, {np.sum(says & ~liquefied)}")


def print_conversion() -> None:
    print("PGA from intensity over the recorded one: records, median, scatter as a factor")
    for name in ("knet-2025-hyuganada", "jma-csv"):
        with (checkout.SHARED_DATA / "waveforms" / name / "expected.csv").open(encoding="utf-8") as stream:
            rows = [
                [float(row[key]) for key in ("intensity_raw", "pga_ns", "pga_ew")] for row in csv.DictReader(stream)
            ]
        intensity, north, east = np.array(rows).T
        ratio = np.log(pga_of_intensity(intensity) / np.maximum(north, east))
        for least in (0, 3.5):
            own = ratio[intensity >= least]
            print(f"  {name} from {least}: {len(own)}, {np.exp(np.median(own)):.2f}, {np.exp(own.std()):.2f}")


def print_customary_values() -> None:
    logs = [log for log in archived_logs("deliveries.tar.xz") if log.samples]
    errors = defaultdict(list)
    for log in logs:
        for sample in log.samples:
            name = next((item.name for item in sorted(log.strata) if item.bottom_m >= sample.depth_m), "")
            if sample.fines_pct >= 0:
                errors[customary_soil(name)].append((CUSTOMARY[customary_soil(name)].fines_pct, sample.fines_pct))
    errors.pop("rock", None)
    errors["all"] = [pair for pairs in errors.values() for pair in pairs]
    print("Fines in %: samples, customary, measured median, mean absolute error")
    for kind, pairs in errors.items():
        usual, measured = np.array(pairs).T
        print(
            f"  {kind}: {len(pairs)}, {usual[0]:.0f}, {np.median(measured):.0f}, {np.abs(usual - measured).mean():.0f}"
        )
    pairs = [
        (own, plain)
        for own, plain in zip(assessed(logs), assessed([replace(log, samples=[]) for log in logs]))
        if not own.reason and not plain.reason
    ]
    change = np.array([plain.pl - own.pl for own, plain in pairs])
    print(
        f"  Without their results, of {len(pairs)} logs {sum(a.class_index != b.class_index for a, b in pairs)} change "
        f"class, and {sum((a.pl > LIKELY_PL) != (b.pl > LIKELY_PL) for a, b in pairs)} cross 5. PL changes by "
        f"{change.mean():+.1f} on average, and by {np.abs(change).mean():.1f} either way."
    )


def print_real_logs() -> None:
    logs = archived_logs("logs.tar.xz")
    results = assessed(logs)
    lon, lat = positions(logs)
    print(f"{len(logs)} logs at {PGA_GAL:g} gal, type I:", dict(Counter(item.reason or "assessed" for item in results)))
    print("  Lower bounds:", sum(item.is_lower_bound for item in results))
    print("  With their neighbours' water:", sum(bool(item.other_water) and not item.reason for item in results))
    water = np.array([log.water_m for log in logs])
    misses = np.abs(neighbours_water(lon, lat, water) - np.maximum(water, 0))[water <= DEEPEST_WATER_M]
    print("  Neighbours' level is off by (m; half, nine tenths):", np.nanpercentile(misses, [50, 90]).round(1))
    hidden = hide_clusters(map_root_pl(lon, lat, results))
    print(
        f"  Hiding clusters: {len(hidden.chance)} logs, {hidden.exceeds.sum()} above 5, {hidden.caught} caught, "
        f"{hidden.right_share:.0%} right. Brier score {np.mean((hidden.chance - hidden.exceeds) ** 2):.3f}, and "
        f"{hidden.exceeds.var():.3f} for one chance everywhere. Logs and those above 5, by band: {hidden.by_band()}"
    )


if __name__ == "__main__":
    print_field_cases()
    print_conversion()
    print_customary_values()
    print_real_logs()
