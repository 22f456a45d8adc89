"""The manual's commands, and what was written for each release, through qgis_process."""

import json
import re
import subprocess

import pytest

from scripts.harness import checkout
from scripts.harness.headless import PROGRAM, Profile

DOCS = checkout.ROOT / "docs"
STORED = checkout.ROOT / "tests" / "stored"
#: Rows of ``figures.json`` that were wrong: the briefing's RIGHT_CLASS overstated the trust in strong shaking.
CORRECTED = {("0.2.0", 12), ("0.2.0", 45)}


def commands_of(page):
    return "\n".join(re.findall(r"```sh\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL))


def run_script(commands, folder):
    command = ["bash", "-euc", commands.replace("qgis_process", PROGRAM)]
    environment = {**Profile(folder / "profile").environment, "MODELS": str(STORED / "0.1.0")}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    written = re.findall(r"(?:OUTPUT\w*|REPORT|SHEET)=(\S+)", commands)
    assert len(written) > 2 and all((folder / name).exists() for name in written)
    return done.stdout


@pytest.mark.parametrize("task", ["earthquake", "records", "borings", "placement", "scenario"])
def test_a_walk_through_runs(task, tmp_path):
    assert commands_of(f"guide/{task}.md") == commands_of(f"guide/{task}.ja.md")
    run_script(commands_of(f"guide/{task}.md"), tmp_path)


def figures_in(printed):
    return re.findall(
        r"(?m)^([A-Z_0-9]+):\t(-?[\d.]+(?:e-?\d+)?)$",
        "".join(re.findall(r"(?s)\nResults\n.*?(?=\nInputs\n|\Z)", printed)),
    )


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0"])
def test_what_was_written_for_a_release_runs_unchanged(release, tmp_path):
    """``figures.json`` is what that release printed."""
    printed = run_script((STORED / release / "script.sh").read_text("utf-8"), tmp_path)
    released = json.loads((STORED / release / "figures.json").read_text("utf-8"))
    names = {name for name, _ in released}
    now = [(name, float(value)) for name, value in figures_in(printed) if name in names]
    assert [name for name, _ in now] == [name for name, _ in released]
    kept = [row for row in range(len(released)) if (release, row) not in CORRECTED]
    assert [now[row][1] for row in kept] == pytest.approx([released[row][1] for row in kept], rel=0.01, abs=0.01)
