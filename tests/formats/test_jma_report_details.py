"""Tsunamis, revisions, odd rows and names in JMA's and P2P's reports. All reports are synthetic but where said."""

import csv
import json

import jma
import pytest

from seismic_intensity.core.i18n import in_language
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.origin import Origin
from seismic_intensity.core.scale import JMA
from seismic_intensity.formats.observations import Selection, read_events
from seismic_intensity.formats.observations.jma_stations import StationList, read_code_list
from seismic_intensity.formats.observations.station_names import city_of, name_key
from seismic_intensity.reports.sheet.tsunami import tsunami_statement

ROWS = jma.felt()
WARNING = "津波警報等（大津波警報・津波警報あるいは津波注意報）を発表中です。"
NO_CONCERN = "この地震による津波の心配はありません。"
EARLY_WARNING = "この地震について、緊急地震速報を発表しています。"


@pytest.fixture
def read(tmp_path, log):
    def events(*contents, silent=False):
        paths = [tmp_path / f"{number}.dat" for number in range(len(contents))]
        for path, content in zip(paths, contents):
            path.write_bytes(content)
        return read_events(paths, Selection(), lambda _, reason: log.warn(reason), log, add_silent=silent)[0]

    return events


def p2p(rows, minute=5, tsunami="None", **hypocentre):
    (item,) = json.loads(jma.as_p2p(rows))
    item["issue"]["time"] = f"2030/01/01 12:{minute:02d}:00"
    item["earthquake"]["domesticTsunami"] = tsunami
    item["earthquake"]["hypocenter"].update(hypocentre)
    return item


def station(name, city, jma_class="4", code="9000001"):
    return {**ROWS[0], "name": name, "city": city, "city_code": "", "class": jma_class, "code": code}


@pytest.mark.parametrize("form", [jma.as_json, jma.as_xml])
@pytest.mark.parametrize(
    ("codes", "text", "english", "is_urgent"),
    [
        ("0211 0241", f"{WARNING}\n{EARLY_WARNING}", "Tsunami warnings or advisories are currently in effect.", True),
        ("0211", "", "Tsunami warnings or advisories are currently in effect.", True),
        ("0215 0242", f"{NO_CONCERN}{EARLY_WARNING}この地震の最大震度は２でした。", "poses no tsunami risk.", False),
        ("0203", NO_CONCERN, "poses no tsunami risk.", False),
        ("0299", "架空の沿岸に津波が来ます。", "架空の沿岸に津波が来ます。", True),
        ("0217", "今後の情報に注意してください。", "does not say whether there is a tsunami.", False),
    ],
)
def test_the_tsunami_statement_is_jmas_as_of_the_report(read, form, codes, text, english, is_urgent):
    report = jma.report()
    report["Body"]["Comments"] = {"ForecastComment": {"Text": text, "Code": codes}}
    (event,) = read(form(report), jma.station_list())
    statement = tsunami_statement(event.origin)
    assert statement.text.endswith(english) and "as of 2030-01-01 12:05 JST" in statement.text
    assert statement.is_urgent == is_urgent
    assert event.origin.tsunami_codes == codes[:4] and "震度" not in event.origin.tsunami_text


def test_jmas_own_english_is_used_without_the_early_warning(read):
    report = jma.report()
    english = "Tsunami advisories are in effect.\nEarthquake Early Warning is in effect for this earthquake.\n"
    comment = {"Text": f"{WARNING}\n{EARLY_WARNING}", "Code": "0211 0241", "enText": english}
    report["Body"]["Comments"] = {"ForecastComment": comment}
    (event,) = read(jma.as_json(report))
    with in_language("en"):
        assert tsunami_statement(event.origin).text.endswith(": Tsunami advisories are in effect.")
    assert event.origin.tsunami_text == WARNING


@pytest.mark.parametrize(
    ("value", "words", "is_urgent"),
    [
        ("Warning", "in effect", True),
        ("Watch", "in effect", True),
        ("None", "no tsunami risk", False),
        ("Checking", "being investigated", False),
        ("NonEffective", "change slightly", False),
        ("Unknown", "does not say", False),
        ("Novel", "does not say", False),
    ],
)
def test_p2ps_tsunami(read, value, words, is_urgent):
    (event,) = read(jma.as_json([p2p(ROWS, tsunami=value)]), jma.station_list())
    statement = tsunami_statement(event.origin)
    assert words in statement.text and statement.is_urgent == is_urgent


def test_silence_is_not_no_tsunami(read):
    (event,) = read(jma.as_json(jma.report()))
    assert "does not say. Check" in tsunami_statement(event.origin).text
    assert "do not say. Check" in tsunami_statement(Origin()).text


@pytest.mark.parametrize(
    ("minute", "place", "revised"),
    [
        (50, "+36.2+138.0-17000/", "2030-01-01T12:50:00+09:00"),
        (50, "+36.2+138.0-10000/", ""),
        (2, "+36.2+138.0-17000/", ""),
    ],
)
def test_a_later_message_that_changes_the_figures_is_cited(read, minute, place, revised):
    revision = jma.report([], None, "顕著な地震の震源要素更新のお知らせ", place=place, minute=minute)
    (event,) = read(jma.as_json(jma.report()), jma.as_json(revision))
    assert (event.origin.revised, event.origin.issued) == (revised, "2030-01-01T12:05:00+09:00")


@pytest.mark.parametrize(
    "other",
    [
        p2p(ROWS[-5:], 9, longitude=145.8, latitude=43.1, magnitude=3.6),
        p2p(ROWS[:5], 9, magnitude=3.6),
        p2p(ROWS[-5:], 9, longitude=138.7, magnitude=5.9),
        p2p(ROWS[-5:], 9, longitude=-200, latitude=-200, magnitude=-1),
    ],
    ids=["far", "small", "other stations", "no hypocentre"],
)
def test_two_earthquakes_of_one_minute_stay_two(read, other):
    first = p2p(ROWS[:9], 4, longitude=138.2, magnitude=6.0, name="別の地方")
    events = read(jma.as_json([other, first]), jma.as_json([p2p(ROWS[:12], 6)]), jma.station_list())
    assert [(event.origin.name, len(event.observations)) for event in events] == [
        ("20300101120000", 12),
        ("20300101120000-2", 5),
    ]
    assert (events[0].origin.magnitude, events[0].origin.lon) == (6.2, 138)


def test_a_far_hypocentre_of_the_same_minute_revises_nothing(read):
    far = p2p([], 9, longitude=145.8, latitude=43.1)
    far["issue"]["type"] = "Destination"
    (event,) = read(jma.as_json([p2p(ROWS), far]), jma.station_list())
    assert (event.origin.lon, event.origin.revised) == (138, "")


@pytest.mark.parametrize("form", ["json", "xml", "p2p"])
def test_an_unknown_class_costs_one_row_which_is_not_silent(read, log, form):
    report = jma.report([{**ROWS[0], "class": "99"}, *ROWS[1:]])
    relayed = p2p(ROWS)
    relayed["points"][0]["scale"] = 99
    content = {"json": jma.as_json(report), "xml": jma.as_xml(report), "p2p": jma.as_json([relayed])}[form]
    (event,) = read(content, jma.station_list(), silent=True)
    assert sum(item.jma_class != "0" for item in event.observations) == len(ROWS) - 1
    assert ROWS[0]["name"] not in {name_key(item.name) for item in event.observations}
    (warning,) = log.warnings
    assert ROWS[0]["name"] in warning and '"99"' in warning


def test_5_at_is_not_received(read):
    (event,) = read(jma.as_json(jma.report([{**ROWS[0], "class": "5@"}])))
    assert event.observations[0].jma_class == ">=5-"


def test_a_p2p_report_without_a_time_costs_only_itself(read, log):
    broken = p2p(ROWS[:3])
    broken["earthquake"]["time"] = "?"
    (event,) = read(jma.as_json([broken, p2p(ROWS)]), jma.station_list())
    assert len(event.observations) == len(ROWS) and "lacks its time" in log.warnings[0]


def test_one_impossible_peak_costs_one_row_of_a_table(read, log):
    lines = [f"S{row},{135 + row},35,{pga}" for row, pga in enumerate([0.1, 0.2, 9999, 0.3])]
    (event,) = read("\n".join(["STATION_ID,LONGITUDE,LATITUDE,PGA_VALUE", *lines]).encode())
    assert [item.station for item in event.observations] == ["S0", "S1", "S3"] and 'S2 ("9999")' in log.warnings[0]


def test_one_unknown_unit_costs_one_row_of_a_shakemap(read, log):
    def feature(code, unit):
        channel = {"name": "HNE", "amplitudes": [{"name": "pga", "value": 5, "units": unit}]}
        return {"geometry": {"coordinates": [135, 35]}, "properties": {"code": code, "channels": [channel]}}

    (event,) = read(jma.as_json({"features": [feature("A", "%g"), feature("B", "furlong")]}))
    assert [item.station for item in event.observations] == ["A"] and "furlong" in log.warnings[0]


@pytest.mark.parametrize(
    ("said", "classes"),
    [
        ({"MaxInt": "6+"}, ["6+"]),
        ({"Condition": jma.UNHEARD}, [">=5-"]),
        ({"MaxInt": "4", "Condition": jma.UNHEARD}, ["4", ">=5-"]),
        ({"MaxInt": "6+", "IntensityStation": {"Name": "空町一", "Int": "?"}}, ["6+"]),
    ],
)
def test_a_municipality_without_a_station_keeps_its_class_and_names(read, said, classes):
    report = jma.report()
    town = {"Name": "空町", "Code": "2099900", "enName": "Sora Town", **said}
    report["Body"]["Intensity"]["Observation"]["Pref"]["Area"]["City"].append(town)
    listed = [*jma.stations(), station("空町役場", "空町")]
    (event,) = read(jma.as_json(report), jma.station_list(listed), silent=True)
    assert [item.jma_class for item in event.unplaced] == classes
    for item in event.unplaced:
        assert item.is_municipality
        assert (item.city, item.city_code, item.city_en, item.prefecture) == ("空町", "2099900", "Sora Town", "長野県")
    assert "空町役場" not in [item.name for item in event.observations]


@pytest.mark.parametrize(
    ("classes", "kept"), [(("3", "5+"), "5+"), (("5+", "3"), "5+"), ((jma.UNHEARD, "5-"), "5-")], ids=str
)
def test_a_repeated_station_keeps_its_higher_class(read, log, classes, kept):
    (event,) = read(jma.as_json(jma.report([{**ROWS[0], "class": name} for name in classes])))
    assert [item.jma_class for item in event.observations] == [kept] and "The higher is used" in log.warnings[0]


def test_p2p_names_a_municipality_rightly_or_not_at_all(read, log):
    cities = {
        "東村山市架空": "東村山市",
        "武蔵村山市架空": "武蔵村山市",
        "架空市市場": "架空市",
        "架空市村上": "架空市",
        "市貝町市架空": "市貝町",
        "十日町市架空": "十日町市",
        "大阪堺市北区架空": "大阪堺市北区",
        "架空空港": "",
    }
    rows = [station(name, "") for name in cities]
    (event,) = read(jma.as_p2p(rows), jma.station_list(rows))
    assert {item.name: item.city for item in event.observations} == cities
    assert "架空空港" in log.warnings[0]


def test_real_stations_names_against_the_lists_municipalities(shared):
    listed = json.loads((shared / "reports/stations/stations_2026.json").read_bytes())
    cut = {(city_of(item["name"]), item["city"]["name"]) for item in listed}
    assert {(own, right) for own, right in cut if own not in (right, "")} == {
        ("静岡菊川市", "菊川市"),
        ("佐世保市", "佐世保市宇久島"),
        ("薩摩川内市", "薩摩川内市甑島"),
    }


def test_the_lists_bare_code_gives_the_prefecture(read):
    relayed = p2p(ROWS)
    del relayed["points"][0]["pref"]
    (event,) = read(jma.as_json([relayed]), jma.station_list(), silent=True)
    assert {item.prefecture for item in event.observations} == {"長野県"} and len(event.observations) > len(ROWS)


@pytest.mark.parametrize(
    ("reported", "listed", "found"),
    [
        (["甲市北山区大鐘"], ["甲市北山大鐘＊", "甲市南＊"], ["甲市北山大鐘＊"]),
        (["甲市幸房"], ["甲市中央＊", "甲市測候所"], ["甲市中央＊"]),
        (["甲市幸房"], ["甲市中央＊", "甲市本町＊"], [None]),
        (["甲市幸房", "甲市彦成"], ["甲市中央＊"], [None, None]),
        (["甲市幸房", "甲市彦成"], ["甲市幸房下＊", "甲市彦成上＊"], ["甲市幸房下＊", "甲市彦成上＊"]),
        (["岩舟町静"], ["乙市岩舟町静＊", "乙市本町＊"], ["乙市岩舟町静＊"]),
        (["岩舟町本町"], ["乙市本町＊"], [None]),
    ],
)
def test_a_renamed_station_is_placed_only_where_that_is_settled(read, reported, listed, found):
    lines = [f"4010{row}30\t{name}\t36{row:02d}\t13800\t199604011200\t" for row, name in enumerate(listed, 1)]
    lines.append("4099930\t丙市丙＊\t3700\t13800\t199604011200\t")
    lines.append(f"5099930\t{reported[0]}東＊\t3300\t13100\t199604011200\t")  # In another prefecture.
    rows = [station(name, city_of(name), code=f"900000{row}") for row, name in enumerate(["丙市丙", *reported])]
    (event,) = read(jma.as_xml(jma.report(rows)), "\n".join(lines).encode("cp932"), silent=True)
    name_at = {36 + row / 60: name for row, name in enumerate(listed, 1)}
    placed = {name_key(item.name): name_at.get(item.lat) for item in event.observations}
    assert [placed.get(name) for name in reported] == found
    assert not {item.name for item in event.observations if item.jma_class == "0"} & set(found)


def test_the_json_lists_code_places_a_renamed_station(read):
    listed = [{"name": "新しい名", "code": ROWS[0]["code"], "lon": 138.5, "lat": 36.5}]
    (event,) = read(jma.as_xml(jma.report(ROWS[:1])), jma.as_json(listed), silent=True)
    assert [(item.lon, item.jma_class) for item in event.observations] == [(138.5, ROWS[0]["class"])]


def test_real_renamed_stations_have_their_class_in_the_bulletin(shared):
    code_list = shared / "observations/_sites/raw/code_p.dat"
    paths = [shared / "reports/xml_samples/32-35_06_05_240613_VXSE53.xml", code_list]
    (event,), _ = read_events(paths, Selection(), print, Monitor().muted())
    names = {
        name_key(item.name)
        for item in StationList(read_code_list(code_list.read_bytes()), event.origin.time).silent([])
    }
    with (shared / "observations/2008_iwate_miyagi/stations.csv").open() as file:
        bulletin = {
            (
                round(float(row["lon"]), 3),
                round(float(row["lat"]), 3),
                JMA.names[JMA.index_of(float(row["intensity"]))],
            )
            for row in csv.DictReader(file)
        }
    renamed = [item for item in event.observations if name_key(item.name) not in names]
    assert len(renamed) > 50
    assert {(round(item.lon, 3), round(item.lat, 3), item.jma_class) for item in renamed} <= bulletin


def test_dmdatas_json_is_named(read, log):
    telegram = {"_originalId": "0", "_schema": {"type": "earthquake-information"}, "eventId": jma.EVENT, "body": {}}
    assert read(jma.as_json(telegram)) == []
    assert "DMDATA" in log.warnings[0] and "XML" in log.warnings[0]
