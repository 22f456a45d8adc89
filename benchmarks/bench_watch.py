"""A watch's memory over a swarm of 200 synthetic earthquakes, served on loopback, with a clock that does not wait."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from harness import HERE, Row, Timing, measured

EARTHQUAKES, FIRST, A_MINUTE = 200, 10, 5
MOST_GROWTH = 1.2


def _resident_megabytes() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20


def replay(folder: Path, count: int) -> None:
    """Print the seconds and the memory after the first earthquakes, and after all."""
    sys.path.append(str(HERE.parent / "tests" / "support"))
    embedded = import_module("scripts.harness.embedded")
    embedded.start()
    day = import_module("jma_day").Day()
    import_module("seismic_intensity.algorithms.maps._watch.loop").CLOCK = day
    began = time.perf_counter()

    def note() -> None:
        print(time.perf_counter() - began, _resident_megabytes())

    def shake() -> None:
        for second in range(A_MINUTE):
            day.publish(day.time - second, "4")

    minutes = count // A_MINUTE
    for minute in range(1, minutes + 2):
        if minute - 1 in (FIRST // A_MINUTE, minutes):
            day.at(minute, note)
        if minute <= minutes:
            day.at(minute, shake)
    with day.served() as addresses:
        os.environ.update(addresses)
        made = embedded.run("watch", MINUTES=minutes + 1, OUTPUT=str(folder))["SHEETS"]
    if made != count:
        sys.exit(f"Only {made} of {count} sheets were made.")


def rows(folder: Path) -> Iterator[Row]:
    output, _ = measured([sys.executable, __file__, folder / "watch", EARTHQUAKES])
    first, last = (Timing(*map(float, line.split())) for line in output.splitlines()[-2:])
    yield Row(f"Watch, memory in use after {FIRST} small earthquakes", first)
    yield Row(f"Watch, memory in use after {EARTHQUAKES} small earthquakes", last)
    if last.megabytes > MOST_GROWTH * first.megabytes:
        sys.exit("The watch's memory grew by more than a fifth.")


if __name__ == "__main__":
    replay(Path(sys.argv[1]), int(sys.argv[2]))
