"""Runs each contestant in a process of its own, checks its result against ours, and then times it.

A contestant is a function of ``(folder, small)`` in a ``bench_*`` module. It reads its inputs and returns the work, a
function without arguments whose result is an array. Imports go inside it, since peers run in another environment.
"""

from __future__ import annotations

import json
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import Callable

import numpy as np

HERE = Path(__file__).resolve().parent
PEER_PYTHON = HERE.parent / ".venv-peers" / "bin" / "python"
sys.path.insert(0, str(HERE.parent))
#: Work that takes longer is timed only once.
_LONG_SECONDS = 10
# A child's peak memory starts from its parent's, so a small process stands between.
_LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True)
print()
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:,.0f} MB"


@dataclass(frozen=True)
class Row:
    work: str
    ours: Timing
    peers: dict[str, Timing] = field(default_factory=dict)


def measured(command: list, environment: dict | None = None) -> tuple[str, Timing]:
    """A process's output, its wall time and its peak memory."""
    done = subprocess.run(
        [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)], stdout=subprocess.PIPE, text=True, env=environment
    )
    if done.returncode:
        raise RuntimeError(f"{command} failed:\n{done.stdout}")
    output, _, figures = done.stdout.rstrip("\n").rpartition("\n")
    return output.rstrip("\n"), Timing(*map(float, figures.split()))


def _run(
    contestant: Callable | list, python: object, folder: Path, small: bool, runs: int
) -> tuple[np.ndarray, Timing]:
    """A list is a command in another language that does what this module does as a script."""
    command = (
        contestant if isinstance(contestant, list) else [python, __file__, contestant.__module__, contestant.__name__]
    )
    output, whole = measured([*command, folder, int(small), runs])
    seconds = json.loads(output.splitlines()[-1])
    return np.fromfile(folder / "result.f64"), Timing(statistics.median(seconds), whole.megabytes)


def compare(
    work: str,
    folder: Path,
    ours: Callable,
    peers: dict | None = None,
    tolerance: float = 1e-6,
    defined: Callable | None = None,
) -> Row:
    """Peers must agree with us on the small problem before the full one is timed, and on the full one too.

    ``defined(folder, small)`` marks the results that have one right answer.
    """
    for small in (True, False) if peers else (False,):
        expected, our_timing = _run(ours, sys.executable, folder, small, 1 if small else 5)
        timings, kept = {}, defined(folder, small) if defined else slice(None)
        for name, peer in (peers or {}).items():
            result, timings[name] = _run(peer, PEER_PYTHON, folder, small, 1 if small else 3)
            np.testing.assert_allclose(
                result[kept], expected[kept], rtol=tolerance, atol=tolerance, err_msg=f"{work}: {name}"
            )
    return Row(work, our_timing, timings)


if __name__ == "__main__":
    module, name, folder_name, is_small, count = sys.argv[1:]
    job, times = getattr(import_module(module), name)(Path(folder_name), is_small == "1"), []
    for _ in range(int(count)):
        began = time.perf_counter()
        outcome = job()
        times.append(time.perf_counter() - began)
        np.asarray(outcome, float).tofile(Path(folder_name) / "result.f64")
        del outcome
        if times[0] > _LONG_SECONDS:
            break
    print("\n" + json.dumps(times))
