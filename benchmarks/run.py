"""Prints the performance table. Arguments choose topics: python benchmarks/run.py kriging records"""

from __future__ import annotations

import sys
import tempfile
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path

from harness import HERE


def print_rows(topic: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for row in import_module(f"bench_{topic}").rows(Path(folder)):
            peers = "; ".join(f"{name} {timing}" for name, timing in row.peers.items())
            lead = f"{min(t.seconds for t in row.peers.values()) / row.ours.seconds:.1f}×" if peers else ""
            print(f"| {row.work} | {row.ours} | {peers} | {lead} |", flush=True)


if __name__ == "__main__":
    print("| Work | Ours | Peers | Lead over the fastest |\n|---|---|---|---|", flush=True)
    for name in sys.argv[1:] or [path.stem.removeprefix("bench_") for path in sorted(HERE.glob("bench_*.py"))]:
        # A process for each topic, which frees what the topic loaded.
        process = get_context("spawn").Process(target=print_rows, args=(name,))
        process.start()
        process.join()
        if process.exitcode:
            sys.exit(f"The topic {name} failed.")
