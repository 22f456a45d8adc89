"""Run the briefing on synthetic earthquakes outside Japan, and check what it says. See docs/evidence/audit.md."""

from __future__ import annotations

import argparse
import sys
import tempfile
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

from scripts.audit.abroad import SheetAbroad, TrialAbroad, checks_abroad, trials_abroad, write_inputs
from scripts.harness import embedded
from scripts.harness.checkout import PACKAGE


def brief_abroad(trial: TrialAbroad, folder: Path, run: Callable[..., dict]) -> SheetAbroad:
    """Run the tool, and take the sheet's words on their way to the layout."""
    tool = import_module(f"{PACKAGE}.algorithms.maps.briefing")
    with patch.object(tool, "write_briefing", wraps=tool.write_briefing) as write:
        results = run("briefing", **write_inputs(trial, folder), OUTPUT=str(folder / "map.tif"))
    (page,) = write.call_args.args[-1].sheet.pages
    rows = page.tables[0].rows
    notices = " ".join(page.notices)
    return SheetAbroad(
        page.subtitle, page.legend_title, page.finding, rows, notices, " ".join(page.notes), repr(page), results
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    embedded.start()
    statements = faults = 0
    for trial in trials_abroad(options.count, options.seed):
        with tempfile.TemporaryDirectory() as folder:
            checks = checks_abroad(trial, brief_abroad(trial, Path(folder), embedded.run))
        failed = [check for check, holds in checks.items() if not holds]
        statements += len(checks)
        faults += len(failed)
        print(trial.name, *failed, sep="\n    ", flush=True)
    print(f"Earthquakes: {options.count}. Statements checked: {statements:,}. Faults: {faults}.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
