"""Counting, on a map of a few cells."""

import numpy as np
import pytest
from tiny_map import FOCUS, labelled_map, marks_of

from seismic_intensity.core.origin import Origin
from seismic_intensity.core.place_name import PlaceName
from seismic_intensity.core.places.counting import Scope, count_places, count_town
from seismic_intensity.core.places.coverage import population_gaps
from seismic_intensity.core.places.matching import NO_ZONE, ZoneIndex


def test_each_zone_has_its_own_cells_stations_and_people():
    west, east = count_places(Origin(), "", labelled_map()).layer_rows
    assert (west.low, west.high, west.observed, west.stations) == (4.0, 4.6, 4.0, 1)
    assert (east.low, east.high, east.observed, east.not_received) == (5.2, 6.2, 5.75, 1)
    assert west.shares.tolist() == [0, 0, 0, 0, 0.75, 0.25, 0, 0, 0, 0]
    assert (west.people.total, east.people.total) == (4000, 8000)


def test_a_town_that_observed_less_ranks_lower_whatever_its_estimate():
    marks = marks_of([("西町", "5+", 0), ("東町", "5-", 3)])
    places = count_places(Origin(), "", labelled_map(marks)).mapped.places
    assert [place.name.name for place in places] == ["西町", "東町"]


def test_a_municipality_outside_the_zones_keeps_its_row_unless_they_are_the_users_own():
    marks = marks_of([("西町", "4", 0), ("東町", "5-", 3), ("島村", "7", None)])
    whole = count_places(Origin(), "", labelled_map(marks))
    assert whole.mapped.places[0].name.name == "島村"
    is_inside = np.array([True, True, False])
    own = count_places(Origin(), "", labelled_map(marks), Scope(is_inside, ~is_inside))
    assert [place.name.name for place in own.mapped.places] == ["東町", "西町"]
    assert [place.name.name for place in own.elsewhere] == ["島村"] and own.earthquake.marks.highest == 6.75


def test_a_town_has_only_its_own_figures():
    labelled = labelled_map()
    region = count_town(FOCUS, labelled, labelled.zones.of_stations == 0, np.empty(0, int)).region
    assert (region.low, region.high, region.people.total, region.marks.highest) == (4.0, 4.6, 4000, 4.0)


ZONES = [
    PlaceName("大阪市北区", "大阪府", "27127"),
    PlaceName("堺市北区", "大阪府", "27146"),
    PlaceName("府中市", "東京都", "13206"),
    PlaceName("府中市", "広島県", "34208"),
    PlaceName("佐世保市", "長崎県", "4220201"),
    PlaceName("佐世保市宇久島", "長崎県", "4220202"),
]


@pytest.mark.parametrize(
    ("city", "zone"),
    [
        (PlaceName("大阪北区", "大阪府"), 0),
        (PlaceName("大阪堺市北区", "大阪府"), 1),
        (PlaceName("広島府中市", "広島県"), 3),
        (PlaceName("府中市"), NO_ZONE),
        (PlaceName("府中市", "富山県"), NO_ZONE),
    ],
)
def test_jmas_names_find_their_zone_and_never_a_namesake(city, zone):
    assert ZoneIndex(ZONES).by_name(city) == zone


def test_codes_of_five_and_seven_digits_agree():
    found = [ZoneIndex(ZONES).by_code(PlaceName("", code=code)) for code in ("1320600", "4220202", "42202", "")]
    assert found == [2, 5, NO_ZONE, NO_ZONE]


def test_an_empty_mountain_is_no_gap_in_the_population_but_the_far_side_of_a_border_is():
    rows, columns = np.indices((80, 80)).reshape(2, -1)
    around = np.hypot(rows - 40, columns - 40) > 25
    assert not population_gaps((80, 80), rows[around], columns[around], 0.25).is_beyond.any()
    beyond = population_gaps((80, 80), rows[rows < columns], columns[rows < columns], 0.25).is_beyond
    assert beyond[70, 10] and not beyond[10, 70]


def test_a_town_is_found_though_jma_puts_a_region_before_its_name():
    national = [("大島町", "東京都"), ("森町", "静岡県"), ("伊豆市", "静岡県")]
    national += [(name, "北海道") for name in ("森町", "上川町", "中川町", "日高町", "新ひだか町", "清水町")]
    index = ZoneIndex([PlaceName(*own) for own in national])
    assert index.by_name(PlaceName("伊豆大島町", "東京都")) == 0
    jma = ("渡島森町", "上川地方上川町", "上川中川町", "日高地方日高町", "新ひだか町", "十勝清水町")
    assert [index.by_name(PlaceName(name, "北海道")) for name in jma] == [3, 4, 5, 6, 7, 8]
    assert index.by_name(PlaceName("伊豆森町", "静岡県")) == NO_ZONE
