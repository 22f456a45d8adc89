"""Which of JMA's recent earthquakes is taken, and what is said of the others."""

import time

import jma
import pytest
from briefings import sheet_text
from jma_day import FLASH, NOON, REVISION, Day, event_id
from toolbox import TEMPORARY, points, refusal, rows, run

from seismic_intensity.core.jma.recent import class_rank
from seismic_intensity.formats.observations.jma_list import others_around, read_report_list
from seismic_intensity.reports.sheet.other_earthquakes import other_earthquake_notices

HOUR = 3600


@pytest.fixture
def day(monkeypatch):
    day = Day(time.time())
    with day.served() as addresses:
        for name, address in addresses.items():
            monkeypatch.setenv(name, address)
        yield day


def taken(wanted):
    results = run("importobservations", JMA_EVENT=wanted, OUTPUT_EVENTS=TEMPORARY)
    return rows(results["OUTPUT_EVENTS"])[0]["event"], results.warnings


def test_strongest_is_the_highest_class_of_24_hours_and_then_the_larger_magnitude(day):
    day.publish(day.time - 25 * HOUR, "7")
    day.publish(day.time - 5 * HOUR, "6-", magnitude="6.5")
    day.publish(day.time - 4 * HOUR, "6-", magnitude="6.4")
    day.publish(day.time - 3 * HOUR, "5+", magnitude="7.4")
    day.publish(day.time - 2 * HOUR, "6+")
    day.publish(day.time - 2 * HOUR, "", kind="取消")
    day.publish(day.time - HOUR, "2")
    assert taken(" Strongest") == (event_id(day.time - 5 * HOUR), "")
    assert taken("latest")[0] == event_id(day.time - HOUR)
    assert [status for _, name, status in day.requests if name == "list.json"] == [200, 304]


def test_strongest_says_when_it_is_old_or_a_stronger_has_no_stations_yet(day):
    day.publish(day.time - 30 * HOUR, "3")
    event, warnings = taken("strongest")
    assert event == event_id(day.time - 30 * HOUR) and "an older earthquake" in warnings
    day.publish(day.time - 60, "7", FLASH)
    assert f"A stronger earthquake, {event_id(day.time - 60)}" in taken("strongest")[1]


def test_files_win_over_strongest(day, tmp_path):
    report = jma.saved(tmp_path / "report.json", jma.as_json(jma.report()))
    assert run("importobservations", JMA_EVENT="strongest", FILES=[report])["EVENTS"] == 1
    assert day.requests == []
    assert '"strongest"' in refusal("importobservations", JMA_EVENT="biggest")


def test_a_lost_revision_does_not_stop_the_report(day):
    day.publish(day.time - HOUR, "4")
    del day.files[day.publish(day.time - HOUR, "", REVISION)]
    assert "revised hypocentre is not used" in taken("latest")[1]


@pytest.mark.parametrize("written", ["5@", "震度５弱以上未入電"])
def test_a_town_that_was_not_received_counts_as_5_lower(written):
    day = Day()
    day.publish(NOON, "3")
    day.entries[0]["int"] = [{"code": "20", "maxi": "3", "city": [{"code": "2020100", "maxi": written}]}]
    assert read_report_list(day.entries)[0].highest_class == ">=5-"


@pytest.mark.parametrize(
    ("others", "expected"),
    [
        ({-25 * HOUR: "7", -HOUR: "4", HOUR: "3"}, []),
        ({-600: "7", -300: "5-"}, ["A stronger earthquake came before this one: 2030-01-01 11:50 JST Synthetic"]),
        ({20: "4"}, ["A later earthquake was as strong: 2030-01-01 12:00 JST Synthetic District, highest class 4."]),
        ({-60: "5-", 28 * HOUR: "6+"}, ["highest class 5 Lower.", "A later earthquake was stronger: 2030-01-02 16:00"]),
    ],
)
def test_what_is_said_of_other_earthquakes(others, expected):
    day = Day()
    for offset, highest in {0: "4", **others}.items():
        day.publish(NOON + offset, highest)
    listed = read_report_list(day.entries)
    (origin,) = [item.origin for item in listed if item.origin.name == event_id(NOON)]
    notices = other_earthquake_notices(origin, class_rank("4"), others_around(origin, listed))
    assert len(notices) == len(expected) and all(part in notice for part, notice in zip(expected, notices))


def test_both_pages_of_an_aftershocks_sheet_name_the_main_shock(day, tmp_path):
    day.publish(day.time - 900, "7")
    day.publish(day.time - 300, "5+", rows=jma.felt())
    sites = points([138.0, 138.1], [36.2, 36.3], name=["School", "Hall"])
    run("briefing", JMA_EVENT="latest", FACILITIES=sites, SHEET=tmp_path / "sheet.pdf")
    for page in (1, 2):
        assert "Astrongerearthquakecamebeforethisone" in sheet_text(tmp_path / "sheet.pdf", page)
