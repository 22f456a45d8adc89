"""Reading the 210 real K-NET stations and computing their intensity."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Callable

from harness import HERE, Row, compare

RECORDS = HERE.parent.parent / "shared" / "data" / "waveforms" / "knet-2025-hyuganada"


def _stations(small: bool) -> list[list[Path]]:
    firsts = sorted(RECORDS.glob("*.NS"))[: 10 if small else None]
    return [[path.with_suffix(suffix) for suffix in (".NS", ".EW", ".UD")] for path in firsts]


def ours(folder: Path, small: bool) -> Callable:
    import_module("scripts.harness.checkout")
    from seismic_intensity.core.motion import instrumental_intensity
    from seismic_intensity.core.threads import parallel_map
    from seismic_intensity.formats import read_records

    paths = [path for station in _stations(small) for path in station]
    return lambda: sorted(
        parallel_map(lambda r: instrumental_intensity(r.acceleration, r.rate_hz), read_records(paths))
    )


def obspy_and_pyshindo(folder: Path, small: bool) -> Callable:
    import numpy as np
    import obspy
    import pyshindo

    def intensity(paths: list[Path]) -> float:
        traces = [obspy.read(path, format="KNET")[0] for path in paths]
        gal = np.column_stack([(trace.data - trace.data.mean()) * trace.stats.calib * 100 for trace in traces])
        return pyshindo.calculate_measured_intensity(gal, traces[0].stats.sampling_rate).intensity_raw

    return lambda: sorted(map(intensity, _stations(small)))


def rows(folder: Path) -> Iterator[Row]:
    if RECORDS.is_dir():
        yield compare(
            "Reading and intensity, 210 K-NET stations", folder, ours, {"ObsPy + pyshindo": obspy_and_pyshindo}
        )
    else:
        print(f"Skipped: {RECORDS} is absent.", file=sys.stderr)
