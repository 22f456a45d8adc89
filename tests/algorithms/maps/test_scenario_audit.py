"""The audit of a scenario's statements on a small sample, and that it catches false ones."""

import re
from copy import deepcopy
from dataclasses import replace

import pytest
from toolbox import run

from scripts.audit.scenarios import scenario_faults, scenario_trials
from scripts.audit_scenarios import assume

TRIALS = list(scenario_trials(2, seed=0))


@pytest.fixture(scope="module")
def sheets(plugin, tmp_path_factory):
    return [assume(trial, tmp_path_factory.mktemp("scenario"), run) for trial in TRIALS]


def test_every_statement_is_true_in_both_languages(sheets):
    assert [scenario_faults(trial, *sheet) for trial, sheet in zip(TRIALS, sheets)] == [[], []]


@pytest.mark.parametrize(
    ("true", "false"),
    [("is estimated in", "was observed in"), (r"About (\d)", r"About 1\1"), (r"Intensity \d", "Intensity 5")],
)
def test_a_false_statement_is_caught(sheets, true, false):
    pages, zones, counts = deepcopy(sheets[0])
    pages[0].finding = re.sub(true, false, pages[0].finding)
    assert scenario_faults(TRIALS[0], pages, zones, counts)


def test_a_towns_ground_is_not_claimed_for_the_whole_earthquake(sheets):
    pages, zones, counts = deepcopy(sheets[1])
    pages[0].notices = [notice.replace("（不明な所は一様な地盤）", "") for notice in pages[0].notices]
    assert scenario_faults(TRIALS[1], pages, zones, counts) == ["page 1 does not say how far the ground is known"]


def test_people_above_the_highest_class_on_the_map_need_their_explanation(sheets):
    pages, zones, counts = deepcopy(sheets[0])
    pages[0].tables = [replace(table, note="") for table in pages[0].tables]
    (fault,) = scenario_faults(TRIALS[0], pages, zones, counts)
    assert fault == "page 1 counts people above its highest class, and does not say why"
