"""The audit of the briefing's statements on a small sample, and that it catches false ones."""

import re
from copy import deepcopy
from dataclasses import replace
from itertools import islice
from random import Random

import pytest
from toolbox import run

from scripts.audit import forms, synthetic
from scripts.audit.checker import Audit
from scripts.audit.trials import (
    Country,
    Trial,
    add_partial_ground,
    bulletin_trials,
    real_country,
    real_trials,
    synthetic_trials,
)
from scripts.audit.truth import CLASSES, NOT_RECEIVED, WARNING
from scripts.audit_sheets import brief
from scripts.harness import checkout

SYNTHETIC = list(synthetic_trials(8, seed=0))


@pytest.mark.parametrize("trial", SYNTHETIC, ids=lambda trial: trial.name)
def test_every_statement_on_a_synthetic_report_is_true(tmp_path, trial):
    audit = Audit(trial, brief(trial, tmp_path, run, with_pdf=trial in SYNTHETIC[:2]))
    assert audit.faults == [] and audit.statements > 10


def test_every_statement_on_a_sample_of_real_earthquakes_is_true(tmp_path, shared):
    country = real_country(shared)
    trials = [
        *islice(real_trials(shared, country, seed=0), 1, 4),
        *islice(bulletin_trials(shared, country, 5, 0), 1, 5),
    ]
    for trial in trials:
        (tmp_path / trial.name).mkdir()
        assert Audit(trial, brief(trial, tmp_path / trial.name, run)).faults == [], trial.name


@pytest.fixture(scope="module")
def strong(plugin, tmp_path_factory):
    """An English briefing with a tsunami warning, a town's page and stations that were not received."""
    country = Country(*synthetic.country())
    reports = (synthetic.earthquake(country.listed, Random(seed)) for seed in range(50))
    report = next(report for report in reports if report.highest == CLASSES.index("7"))
    report.tsunami = WARNING
    focus, awaited = sorted(report.towns, key=lambda town: -town.observed)[:2]
    for station in awaited.stations:
        station.written_class = NOT_RECEIVED
    zones = forms.encoded({"type": "FeatureCollection", "features": country.boundaries})
    files = {"FILES": ("report.json", forms.as_json(report)), "ZONES": ("zones.geojson", zones)}
    trial = Trial("strong", report, country, files, boundaries="all", focus=focus)
    add_partial_ground(trial, focus, Random(0))
    briefing = brief(trial, tmp_path_factory.mktemp("audit"), run)
    assert Audit(trial, briefing).faults == []
    return trial, briefing


@pytest.mark.parametrize(
    ("page", "part", "true", "false"),
    [
        (0, "finding", r"Intensity [^.]*? was observed in", "Intensity 3 was observed in"),
        (0, "finding", r"observed in \w+", "observed in Nowhere"),
        (0, "finding", r"\((Nagano|Gunma)", "(Okinawa"),
        (0, "finding", r"\d+ municipalit", "99 municipalit"),
        (0, "finding", r"\d+ (stations? thought)", r"99 \1"),
        (0, "finding", r"\d+ stations? thought[^.]*\.", ""),
        (0, "finding", r"\.$", ". Nobody was hurt."),
        (0, "tsunami", "Tsunami warnings.*", "This earthquake poses no tsunami risk."),
        (0, "tsunami", "09:35", "09:45"),
        (0, "subtitle", r"M \d", "M 9"),
        (1, "finding", r"Intensity [^.]*\.", "It has no station."),
        (1, "finding", r"observed at \w+", "observed at Nowhere"),
    ],
)
def test_a_planted_falsehood_in_a_sentence_is_caught(strong, page, part, true, false):
    trial, briefing = strong[0], deepcopy(strong[1])
    text, count = re.subn(true, false, getattr(briefing.pages[page], part), count=1)
    assert count == 1
    setattr(briefing.pages[page], part, text)
    assert Audit(trial, briefing).faults


@pytest.mark.parametrize(
    ("table", "column", "false"),
    [
        (0, "Prefecture", "Okinawa"),
        (0, "Highest observed", "2"),
        (0, "Highest observed", "none reported"),
        (0, "Estimated range", "1 to 2"),
        (1, "Municipalities (observed)", "99"),
    ],
)
def test_a_planted_falsehood_in_a_table_is_caught(strong, table, column, false):
    trial, briefing = strong[0], deepcopy(strong[1])
    planted = briefing.pages[0].tables[table]
    planted.rows[0][planted.header.index(column)] = false
    assert Audit(trial, briefing).faults


def test_a_planted_falsehood_in_the_layer_is_caught(strong):
    trial, briefing = strong[0], deepcopy(strong[1])
    next(row for row in briefing.zones if row["obs_class"] == "4")["class"] = "3"
    assert Audit(trial, briefing).faults


def test_a_false_share_of_the_ground_and_a_map_that_ends_with_it_are_caught(strong):
    trial, briefing = strong[0], deepcopy(strong[1])
    assert "your ground map 5" in " ".join(briefing.pages[1].notices)
    assert Audit(replace(trial, ground_share=0.3), briefing).faults
    for row in briefing.zones:
        row["map_min"] = row["map_min"] if row["name"] == trial.focus.name else ""
    assert Audit(trial, briefing).faults


def test_the_checker_imports_nothing_of_the_plugin():
    sources = [path.read_text("utf-8") for path in (checkout.ROOT / "scripts/audit").glob("*.py")]
    assert sources and not any(re.search(r"seismic_intensity|checkout|qgis|from \.\.", text) for text in sources)
