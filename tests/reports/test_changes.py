"""What differs between two sheets of one earthquake, and whether that is news."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import ndtr
from tiny_map import FOCUS, labelled_map, marks_of

from seismic_intensity.core.origin import Origin
from seismic_intensity.core.places.counting import count_places, count_town
from seismic_intensity.core.places.inspection import Inspection
from seismic_intensity.core.places.standing import is_news, standing_of
from seismic_intensity.core.places.table import FacilityTable
from seismic_intensity.core.scale import JMA
from seismic_intensity.formats.saved.watch_messages import read_standing, write_standing
from seismic_intensity.reports.sheet.changes import changes_line


def impact_of(west="4", east="6-", third="5-", magnitude=6.0, *, with_town=False, facilities=()):
    """The reader's town is the western one. ``facilities`` are the estimates at a school and a dam."""
    labelled = labelled_map(marks_of([("西町", west, 0), ("東町", east, 3), ("北町", third, 7)]))
    impact = count_places(Origin(magnitude=magnitude), "", labelled)
    if with_town:
        impact = replace(impact, town=count_town(FOCUS, labelled, labelled.zones.of_stations == 0, np.empty(0, int)))
    if facilities:
        impact = replace(impact, facilities=facility_table(np.array(facilities)))
    return impact


def facility_table(estimates):
    inspection = Inspection(np.full(2, 4.5), ndtr((estimates - 4.5) / 0.3), estimates, is_asked=False)
    numbers = np.full(2, 138.0), np.full(2, 36.0), estimates, np.full(2, 0.3)
    return FacilityTable(["School", "Dam"], *numbers, None, inspection=inspection)


@pytest.mark.parametrize(
    ("before", "after", "line", "news"),
    [
        ({}, {}, "Since the last sheet, no place's observed class has changed.", False),
        ({}, {"magnitude": 6.3}, "Since the last sheet: the magnitude is revised.", False),
        ({}, {"third": "5+"}, "Since the last sheet: a higher class in 北町 (Nagano).", True),
        ({"third": "2"}, {"third": "3"}, "Since the last sheet: a higher class in 北町 (Nagano).", False),
        (
            {"third": None},
            {"third": "7"},
            "Since the last sheet: the highest class observed is 7 (was 6 Lower); "
            "now received: 北町役場 (intensity 7); first observations from 北町 (Nagano).",
            True,
        ),
        (
            {"with_town": True},
            {"with_town": True, "third": "5+"},
            "Since the last sheet: a higher class in 北町 (Nagano).",
            False,
        ),
        (
            {"with_town": True},
            {"with_town": True, "west": "3"},
            "Since the last sheet: the highest observed in 西町 is 3 (was 4); a lower class in 西町 (Nagano).",
            True,
        ),
        (
            {"facilities": (5.5, 3.0)},
            {"facilities": (5.5, 5.5)},
            "Since the last sheet: facilities added to the list: Dam.",
            True,
        ),
        (
            {"facilities": (5.5, 4.2)},
            {"facilities": (5.5, 4.8)},
            "Since the last sheet: facilities now to be inspected: Dam.",
            True,
        ),
        (
            {"facilities": (5.5, 3.0)},
            {"facilities": (3.0, 3.0)},
            "Since the last sheet: facilities taken off the list: School.",
            False,
        ),
    ],
)
def test_the_line_and_the_news(before, after, line, news, tmp_path):
    write_standing(tmp_path / "standing.json", standing_of(impact_of(**before), 0.4))
    earlier = read_standing(tmp_path / "standing.json")
    impact = impact_of(**after)
    now = standing_of(impact, 0.4)
    assert changes_line(earlier, now, impact) == line and is_news(earlier, now, JMA) == news


def test_the_class_that_may_have_been_reached_here():
    def here(**inputs):
        return JMA.name(standing_of(impact_of(**inputs), 0.4).here)

    assert standing_of(impact_of(), 0.4).here is None
    # The town's map reaches 4.6, and 4.6 + 2.05 × 0.4 = 5.42.
    assert here(with_town=True) == "5+" and here(with_town=True, west="6-") == "6-"
    assert [here(facilities=(estimate, np.nan)) for estimate in (3.8, 4.0)] == ["4", "5-"]
