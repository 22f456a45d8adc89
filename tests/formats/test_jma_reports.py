import json
import re
from collections import Counter
from contextlib import suppress

import jma
import pytest
from garbling import garbled
from hypothesis import given

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.formats.observations import Selection, read_events

ROWS = [{**row, "class": jma.UNHEARD} if number == 3 else row for number, row in enumerate(jma.felt())]
FORMS = {"json": jma.as_json(jma.report(ROWS)), "xml": jma.as_xml(jma.report(ROWS)), "p2p": jma.as_p2p(ROWS)}


def read(folder, *contents, silent=False, log=None):
    """The events, and why files were skipped. The names say nothing of the formats."""
    paths, skipped = [folder / f"{number}.dat" for number in range(len(contents))], []
    for path, content in zip(paths, contents):
        path.write_bytes(content)
    events, _ = read_events(
        paths, Selection(), lambda _, reason: skipped.append(reason), log or Monitor().muted(), add_silent=silent
    )
    return events, " ".join(skipped)


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_stations_and_the_earthquake(tmp_path, form):
    (event,), _ = read(tmp_path, FORMS[form], jma.station_list())
    found = {
        (item.name.rstrip("＊"), item.lon, item.lat, item.jma_class, item.city, item.prefecture)
        for item in event.observations
    }
    assert found == {
        (row["name"], row["lon"], row["lat"], row["class"].replace(jma.UNHEARD, ">=5-"), row["city"], "長野県")
        for row in ROWS
    }
    origin = event.origin
    assert (origin.lon, origin.lat, origin.depth_km, origin.magnitude, origin.time) == (
        138,
        36.2,
        10,
        6.2,
        "2030-01-01T12:00:00+09:00",
    )


def test_the_last_report_stands_and_a_later_hypocentre_revises_it(tmp_path):
    revision = jma.report([], None, "顕著な地震の震源要素更新のお知らせ", minute=50)
    revision["Body"]["Earthquake"]["Hypocenter"]["Area"]["Coordinate_WGS"] = "+3615.0+13806.0-16000/"
    early = jma.report([], None, "震源に関する情報", place="+30.0+130.0-10000/", minute=2)
    reports = [jma.report(ROWS, 10, minute=9), revision, jma.report(ROWS[:9], 9), early]
    (event,), skipped = read(tmp_path, *map(jma.as_json, reports))
    assert (len(event.observations), event.origin.serial, skipped) == (len(ROWS), "10", "")
    assert (event.origin.lon, event.origin.lat, event.origin.depth_km) == pytest.approx((138.1, 36.25, 16))


@pytest.mark.parametrize(
    ("reports", "reason"),
    [
        ([jma.report(), jma.report([], kind="取消", minute=9)], "cancelled"),
        ([jma.report([], None, "震度速報")], "VXSE51.*VXSE53"),
        ([jma.report([], None, "震源に関する情報")], "VXSE52.*VXSE53"),
        ([jma.report([{**ROWS[0], "class": "8"}])], '"8".*format may have changed'),
    ],
)
def test_a_report_that_gives_no_map_says_why(tmp_path, reports, reason):
    events, skipped = read(tmp_path, *map(jma.as_json, reports))
    assert events == [] and re.search(reason, skipped)


def test_a_drill_never_replaces_or_joins_the_real_report(tmp_path):
    events, _ = read(tmp_path, jma.as_json(jma.report(ROWS[:9])), jma.as_json(jma.report(serial=2, status="訓練")))
    assert {event.origin.flag: len(event.observations) for event in events} == {"": 9, "drill": len(ROWS)}


def test_unplaced_stations_are_counted_and_the_strong_ones_named(tmp_path, log):
    gone = [ROWS[3], next(row for row in ROWS if row["class"] == "1")]
    listed = [row for row in jma.stations() if row["name"] not in {item["name"] for item in gone}]
    (event,), _ = read(tmp_path, FORMS["xml"], jma.station_list(listed), log=log)
    (warning,) = log.warnings
    assert len(event.unplaced) == 2 and f"2 of {len(ROWS)}" in warning
    assert gone[0]["name"] + "＊" in warning and gone[1]["name"] + "＊" not in warning
    with pytest.raises(InputError, match="station list"):
        read(tmp_path, FORMS["xml"])


def test_the_code_list_gives_the_stations_of_the_day(tmp_path):
    lines = [
        f"1000001\t{ROWS[0]['name']}（旧）＊\t3600\t13800\t199699999999\t203006011200",
        f"1000002\t{ROWS[0]['name']}＊\t3630\t13830\t203006011200\t",
        "1000003\t稼働中\t3500\t13900\t203099999999\t",
        "1000004\t廃止\t3500\t13900\t199604011200\t202912311200",
    ]
    (event,), _ = read(tmp_path, jma.as_xml(jma.report(ROWS[:1])), "\r\n".join(lines).encode("cp932"), silent=True)
    assert [(item.lon, item.lat, item.jma_class) for item in event.observations] == [
        (138, 36, ROWS[0]["class"]),
        (139, 35, "0"),
    ]


def test_silence_is_added_unless_the_report_leaves_out_weak_shaking(tmp_path, log):
    (event,), _ = read(tmp_path, FORMS["json"], jma.station_list(), silent=True)
    assert sum(item.jma_class == "0" for item in event.observations) == len(jma.stations()) - len(ROWS) > 5
    strong = [row for row in ROWS if row["class"] != "1"]
    (event,), _ = read(tmp_path, jma.as_json(jma.report(strong)), jma.station_list(), silent=True, log=log)
    assert len(event.observations) == len(strong) and "no station of class 1" in log.warnings[0]


@pytest.mark.parametrize("form", FORMS)
def test_a_report_cut_off_anywhere_is_refused(tmp_path, form):
    for end in range(1, len(FORMS[form]), 97):
        events, skipped = read(tmp_path, FORMS[form][:end])
        assert events == [] and "cut short" in skipped, end


@pytest.mark.parametrize(
    "small", [jma.as_json(jma.report(ROWS[:4])), jma.as_xml(jma.report(ROWS[:4])), jma.as_p2p(ROWS[:4])], ids=FORMS
)
def test_a_garbled_report_gives_stations_or_a_message(tmp_path, small):
    (event,), skipped = read(tmp_path, small, jma.station_list(ROWS[:4]))
    assert len(event.observations) == 4 and not skipped

    @given(garbled(small))
    def check(content):
        with suppress(InputError):
            events, skipped = read(tmp_path, content, jma.station_list(ROWS[:4]))
            assert skipped or all(item.is_placed for event in events for item in event.observations)

    check()


def test_entities_and_deep_nesting_are_refused(tmp_path):
    assert "entities" in read(tmp_path, b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')[1]
    assert "nested" in read(tmp_path, b"<a>" * 100 + b"</a>" * 100)[1]
    assert "damaged" in read(tmp_path, b"[" * 200_000)[1]


def test_real_reports_against_a_count_of_their_text(shared, tmp_path):
    folder, checked = shared / "reports", 0
    lists = [
        (folder / "stations/stations_2026.json").read_bytes(),
        (shared / "observations/_sites/raw/code_p.dat").read_bytes(),
    ]
    for path in sorted([*folder.glob("xml_*/*.xml"), *folder.glob("json_*/*.json")]):
        text = path.read_text("utf-8")
        text = json.dumps(json.loads(text), ensure_ascii=False) if path.suffix == ".json" else text
        written = Counter(name.replace(jma.UNHEARD, ">=5-") for name in re.findall(r'(?:<Int>|"Int": ")([^<"]+)', text))
        events, skipped = read(tmp_path, path.read_bytes(), lists["2026" not in path.name])
        if written:
            stations = events[0].observations + events[0].unplaced
            assert Counter(item.jma_class for item in stations) == written, path.name
            assert len(events[0].unplaced) <= 0.01 * sum(written.values())
            checked += 1
        else:
            assert not events and re.search("VXSE53|cancelled|distant", skipped), path.name
    assert checked == 11
    p2p = (folder / "p2p_2024_noto/quake.json").read_bytes()
    events, _ = read(tmp_path, p2p, (folder / "stations/stations_2023.json").read_bytes())
    sizes = sorted(len(item["points"]) for item in json.loads(p2p) if item["issue"]["type"] == "DetailScale")
    assert [len(event.observations) for event in events] == [sizes[-1], sizes[0]] and events[0].origin.magnitude == 7.6
