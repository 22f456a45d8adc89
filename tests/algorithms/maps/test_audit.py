"""The audit of the briefing's statements on a small sample, and that it catches false ones."""

import re
from copy import deepcopy
from dataclasses import replace
from itertools import islice
from random import Random

import pytest
from toolbox import run

from scripts.audit import forms, ranges, synthetic
from scripts.audit.checker import Audit
from scripts.audit.scope import FalseStatementError
from scripts.audit.tables import Table
from scripts.audit.trials import (
    Country,
    Facility,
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
    briefing = brief(trial, tmp_path, run, with_pdf=trial in SYNTHETIC[:2])
    audit = Audit(trial, briefing)
    assert audit.faults == [] and audit.statements > 10
    if trial in SYNTHETIC[:2]:
        briefing.message = briefing.message.replace(briefing.pages[0].finding, "Nobody was hurt.")
        faults = [fault.partition(":")[0] for fault in Audit(trial, briefing).faults]
        assert faults == ["the message lacks", "only the message says"]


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


@pytest.fixture(scope="module")
def with_facilities(plugin, tmp_path_factory):
    """A town's page with two facilities of its own, a worse-shaken one elsewhere, and two slips."""
    country = Country(*synthetic.country())
    reports = (synthetic.earthquake(country.listed, Random(seed)) for seed in range(50))
    report = next(report for report in reports if report.highest == CLASSES.index("7"))
    worst, *others = sorted(report.towns, key=lambda town: -town.observed)
    focus = next(town for town in others if town.observed <= CLASSES.index("5+"))
    lon, lat = focus.stations[0].position
    planted = [
        Facility("Hall", lon + 0.001, lat + 0.001, focus.code, rows=2),
        Facility("School", lon - 0.011, lat - 0.011, focus.code),
        Facility("Intake", *worst.stations[0].position, worst.code),
        Facility("Unsurveyed", 0, 0, fault="misplaced"),
        Facility("Mistyped", lon / 10, lat, fault="too_far"),
    ]
    zones = forms.encoded({"type": "FeatureCollection", "features": country.boundaries})
    files = {"FILES": ("report.json", forms.as_json(report)), "ZONES": ("zones.geojson", zones)}
    trial = Trial("facilities", report, country, files, boundaries="all", focus=focus)
    trial.give_facilities(planted)
    briefing = brief(trial, tmp_path_factory.mktemp("audit"), run)
    assert Audit(trial, briefing).faults == []
    return trial, briefing


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("Of 2 facilities", "Of 3 facilities"),
        (r"The worst-shaken facilities[^.]*\.", ""),
        ("Intake", "Hall"),
        (r"Facilities too far[^.]*\.", ""),
        ("Unsurveyed", "School"),
    ],
)
def test_a_planted_falsehood_about_facilities_is_caught(with_facilities, true, false):
    trial, briefing = with_facilities[0], deepcopy(with_facilities[1])
    page = briefing.pages[1]
    page.finding, *page.notices = (re.sub(true, false, text) for text in (page.finding, *page.notices))
    assert Audit(trial, briefing).faults


def test_facilities_out_of_order_are_caught(with_facilities):
    trial, briefing = with_facilities[0], deepcopy(with_facilities[1])
    first, second = next(table for table in briefing.pages[1].tables if "Facility" in table.header).rows
    first[0], second[0] = second[0], first[0]
    assert Audit(trial, briefing).faults


def test_a_count_above_a_range_must_be_explained():
    said = "The estimated range is 5 Lower to 5 Upper."
    totals = Table("", ["Intensity", "People (estimated)"], [["6 Lower", "110,000"]])
    header = ["Municipality or area", "Estimated range", "People at 5 Lower or more (estimated)"]
    places = Table("", header, [["A", "3 to 4", "300 (0 to 900)"]])
    with pytest.raises(FalseStatementError):
        ranges.check_paragraph(None, said, [totals])
    with pytest.raises(FalseStatementError):
        ranges.check_table(None, places)
    ranges.check_paragraph(None, f"{said} {ranges.EXPLANATIONS[0]}", [totals])
    ranges.check_table(None, replace(places, note=ranges.EXPLANATIONS[0]))


def test_the_checker_imports_nothing_of_the_plugin():
    sources = [path.read_text("utf-8") for path in (checkout.ROOT / "scripts/audit").glob("*.py")]
    assert sources and not any(re.search(r"seismic_intensity|checkout|qgis|from \.\.", text) for text in sources)
