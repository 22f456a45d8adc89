"""The manual's commands, and what was written for each release."""

import json
import re

import pytest
from command_lines import run_by_the_program, run_here

from scripts.harness import checkout

DOCS = checkout.ROOT / "docs"
STORED = checkout.ROOT / "tests" / "stored"
#: Rows of ``figures.json`` that a correction in CHANGELOG.md has moved.
CORRECTED = {
    # The briefing's RIGHT_CLASS overstated the trust in strong shaking.
    *(("0.2.0", row) for row in (12, 45)),
    # The base data's ground, which is inferred from landforms, was given the whole effect of measured AVS30.
    *(("0.3.0", row) for row in (5, 12, 26, 27, 32)),
}


def commands_of(page):
    return "\n".join(re.findall(r"```sh\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL))


@pytest.fixture
def run_script(sample, is_full, tmp_path, monkeypatch):
    """A function that runs a script, checks that it wrote its files, and gives its figures."""
    monkeypatch.chdir(tmp_path)

    def run(script, by_the_program=False):
        figures = run_by_the_program(script, tmp_path) if is_full or by_the_program else run_here(script, sample)
        written = re.findall(r"(?:OUTPUT\w*|REPORT|SHEET)=(\S+)", script)
        assert len(written) > 2 and all((tmp_path / name).exists() for name in written)
        return figures

    return run


@pytest.mark.parametrize("task", ["earthquake", "records", "borings", "placement", "scenario"])
def test_a_walk_through_runs(task, run_script):
    assert commands_of(f"guide/{task}.md") == commands_of(f"guide/{task}.ja.md")
    run_script(commands_of(f"guide/{task}.md"), by_the_program=task == "earthquake")


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0", "0.3.0"])
def test_what_was_written_for_a_release_runs_unchanged(release, run_script):
    """``figures.json`` is what that release printed."""
    printed = run_script((STORED / release / "script.sh").read_text("utf-8"))
    released = json.loads((STORED / release / "figures.json").read_text("utf-8"))
    names = {name for name, _ in released}
    now = [(name, value) for name, value in printed if name in names]
    assert [name for name, _ in now] == [name for name, _ in released]
    kept = [row for row in range(len(released)) if (release, row) not in CORRECTED]
    moved = [row for row in kept if now[row][1] != pytest.approx(released[row][1], rel=0.01, abs=0.01)]
    assert not moved, "; ".join(f"row {row}, {released[row]}, is {now[row][1]}" for row in moved)
