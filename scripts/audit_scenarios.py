"""Run ``whatif`` on many assumed earthquakes, and check all that its sheet says. See docs/evidence/audit.md."""

from __future__ import annotations

import argparse
import csv
import sys
import tempfile
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

from scripts.audit.checker import Page
from scripts.audit.scenarios import ScenarioTrial, scenario_faults, scenario_trials
from scripts.audit_sheets import audited_page
from scripts.harness import embedded
from scripts.harness.checkout import PACKAGE


def assume(trial: ScenarioTrial, folder: Path, run: Callable[..., dict]) -> tuple[list[Page], list[dict], list[dict]]:
    """The sheet's pages, and the rows of its zones and of its counts."""
    tool = import_module(f"{PACKAGE}.algorithms.maps.what_if")
    paths = {"OUTPUT_ZONES": folder / "zones.csv", "OUTPUT_COUNTS": folder / "counts.csv"}
    for parameter, (name, content) in trial.files.items():
        paths[parameter] = folder / name
        paths[parameter].write_bytes(content)
    with patch.object(tool, "write_what_if", wraps=tool.write_what_if) as write:
        run("whatif", **trial.parameters, **{name: str(path) for name, path in paths.items()})
    zones, counts = (
        list(csv.DictReader(paths[name].read_text("utf-8-sig").splitlines()))
        for name in ("OUTPUT_ZONES", "OUTPUT_COUNTS")
    )
    return list(map(audited_page, write.call_args.args[-1].sheet.pages)), zones, counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    embedded.start()
    faults = 0
    for trial in scenario_trials(options.count, options.seed):
        with tempfile.TemporaryDirectory() as folder:
            found = scenario_faults(trial, *assume(trial, Path(folder), embedded.run))
        faults += len(found)
        print(f"{trial.name} {trial.parameters}", *found, sep="\n    ", flush=True)
    print(f"Scenarios: {options.count}. Faults: {faults}.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
