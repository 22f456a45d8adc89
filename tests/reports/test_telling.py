"""Sentences and tables, from a table of places alone."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, strategies
from tiny_map import FOCUS, labelled_map, marks_of

from seismic_intensity.core.origin import Origin
from seismic_intensity.core.places.counting import count_places, count_town
from seismic_intensity.core.places.exposure import CountRange
from seismic_intensity.core.places.table import Region, Tally
from seismic_intensity.core.scale import JMA
from seismic_intensity.core.shaking.trust import Trust
from seismic_intensity.reports.sheet.counts_text import count_text, rounded_range
from seismic_intensity.reports.sheet.finding import may_be_undercounted
from seismic_intensity.reports.sheet.pages import Basis, earthquake_text
from seismic_intensity.reports.sheet.town_text import finding


def told(marks=None):
    return count_places(Origin(), "", labelled_map(marks))


def test_the_finding_says_what_was_observed_estimated_and_not_received():
    assert finding(told()) == (
        "Intensity 6 Lower was observed in 東町 (Nagano). 1 municipality observed 5 Lower or more. "
        "1 more is estimated to have reached it, at least in part. "
        "1 station thought to be at 5 Lower or more was not received, in 東町 (Nagano). "
        "About 9,000 (7,300 to 10,700) people are estimated to live where it reached 5 Lower or more. "
        "Stations that were not received may have shaken hardest, so the counts and their ranges may be too low."
    )


def test_no_class_is_told_that_nobody_observed():
    text = earthquake_text(told(), Basis(Trust()))
    places, totals = text.tables
    assert [row[0] for row in totals.rows] == ["6 Lower", "5 Upper", "5 Lower", "4"]
    assert [row[1] for row in totals.rows] == ["1", "1", "1", "2"] and "6 Upper" not in text.finding
    assert places.rows[0][:4] == ["東町", "Nagano", "6 Lower △", "5 Upper to 6 Upper"]


@pytest.mark.parametrize(("western_values", "is_explained"), [(4.4, True), (4.6, False)])
def test_people_above_a_towns_estimate_are_explained(western_values, is_explained):
    """A quarter of the town's people are expected at 5 Lower, whatever the map shows there."""
    labelled = labelled_map()
    labelled = replace(labelled, values=np.where(labelled.zones.of_cells == 0, western_values, labelled.values))
    town = count_town(FOCUS, labelled, labelled.zones.of_stations == 0, np.empty(0, int))
    text = finding(replace(told(), town=town))
    assert "About 1,000 (820 to 1,180) people are estimated to live where it reached 5 Lower or more." in text
    assert ("intensity 4 throughout. Some spots may have shaken harder" in text) == is_explained
    assert ("Some spots" in text) == is_explained


def test_a_calm_town_does_not_speak_of_counts_that_it_does_not_give():
    labelled = labelled_map(marks_of([("西町", "3", 0), ("東町", "6-", 3)]))
    labelled = replace(labelled, values=np.where(labelled.zones.of_cells == 0, 3.4, labelled.values))
    town = count_town(FOCUS, labelled, labelled.zones.of_stations == 0, np.empty(0, int))
    assert finding(replace(told(), town=town)).startswith(
        "西町: Intensity 3 was observed at 西町役場. It is estimated at intensity 3 throughout. "
        "No strong shaking is estimated there. In the whole earthquake:"
    )


@pytest.mark.parametrize(
    ("prefectures", "where"),
    [
        (["茨城県"] * 4, "市0, 市1, 市2 and 1 other place (Ibaraki)"),
        (["茨城県"] * 3 + ["栃木県"] * 2, "市0, 市1, 市2 and 2 other places (Ibaraki and Tochigi)"),
        (["茨城県", "茨城県", "栃木県"], "市0, 市1 (Ibaraki) and 市2 (Tochigi)"),
        (["茨城県", "栃木県", "群馬県", "埼玉県", "千葉県"], "市0, 市1, 市2 and 2 other places (5 prefectures)"),
        (["茨城県"] * 3 + [""], "市0, 市1, 市2 and 1 other place"),
    ],
)
def test_one_prefecture_is_named_only_if_it_holds_every_place(prefectures, where):
    marks = marks_of([(f"市{number}", "3", None) for number in range(len(prefectures))], prefectures)
    assert finding(told(marks)) == f"Intensity 3 was observed in {where}."


@given(strategies.floats(100, 1e8), strategies.floats(0, 1), strategies.floats(0, 5))
def test_rounding_keeps_the_number_and_does_not_narrow_its_range(middle, below, above):
    low, high = middle * (1 - below), middle * (1 + above)
    lowest, told, highest = rounded_range(low, middle, high, 10)
    assert lowest <= told <= highest and told == pytest.approx(middle, rel=0.17)
    assert lowest == highest or (lowest <= 1.02 * low + 1 and highest >= 0.98 * high)
    assert len(str(told).rstrip("0")) <= 3


@pytest.mark.parametrize(("shaken", "is_warned"), [(0.1, False), (1.0, True)])
def test_facilities_beyond_a_calm_area_may_be_undercounted_too(shaken, is_warned):
    counts = np.full((1, len(JMA.counted)), shaken)
    facilities = Tally(np.array([3]), CountRange(counts, counts, counts))
    calm = Region(marks_of([("西町", "3", 0)]), high=3.0, facilities=facilities)
    assert may_be_undercounted(told(), calm) == is_warned


def test_a_range_does_not_pass_the_towns_whole_population():
    expected, low, high = (np.full((1, len(JMA.counted)), count) for count in (30_000.0, 300.0, 64_264.0))
    expected[0, 0] = low[0, 0] = 64_264
    tally = Tally(np.array([64_264]), CountRange(expected, low, high))
    assert count_text(tally, JMA.counted[0]) == "64,000"
    assert count_text(tally, JMA.counted[-1]) == "30,000 (300 to 64,000)"
