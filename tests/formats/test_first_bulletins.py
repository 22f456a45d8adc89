"""First bulletins whose id never gets a report."""

import json

from seismic_intensity.core.jma.recent import origin_seconds
from seismic_intensity.formats.observations import jma_list

#: Of the real list's eight, those whose minute, class and prefecture a report with another id has.
SAME_EARTHQUAKE = {
    "20240101183010": "20240101183027",
    "20240101195001": "20240101194807",
    "20240101202132": "20240101202052",
    "20240102023334": "20240102023256",
}


def entry(event, sent, title, highest="4", minute="19:50", prefecture="17"):
    return {
        "eid": f"20300101{event}",
        "ctt": f"20300101{sent}",
        "ttl": title,
        "at": f"2030-01-01T{minute}:00+09:00",
        "maxi": highest,
        "int": [{"code": prefecture, "maxi": highest}],
    }


def others_of_report(*entries):
    earthquakes = jma_list.read_report_list([entry("194807", "195343", "震源・震度情報"), *entries])
    (report,) = (item for item in earthquakes if item.has_stations)
    return len(jma_list.others_around(report.origin, earthquakes))


def test_a_bulletin_is_another_earthquake_unless_all_agrees():
    flash = ("195001", "195154", "震度速報")
    assert others_of_report(entry(*flash)) == 0
    for difference in ({"highest": "5-"}, {"minute": "19:51"}, {"prefecture": "43"}):
        assert others_of_report(entry(*flash, **difference)) == 1
    assert others_of_report(entry(*flash), entry("194807", "195100", "震度速報")) == 1


def test_the_list_of_the_noto_swarm_replayed(shared):
    entries = json.loads((shared / "reports" / "list_2024_noto.json").read_text("utf-8"))
    whole = jma_list.read_report_list(entries)
    lone = {item.origin.name: item for item in whole if item.is_felt and not item.has_stations}
    assert len(lone) == 8
    assert {event: item.same_as for event, item in lone.items() if item.same_as} == SAME_EARTHQUAKE
    assert not any(item.awaits_report(origin_seconds(item.origin) + 900) for item in lone.values())

    # At the moment of each report, its own bulletin is no other earthquake, and none that got a report is taken for it.
    for report in (entry for entry in entries if entry["ttl"] == "震源・震度情報" and entry["eid"] > "202401011600"):
        so_far = [entry for entry in entries if str(int(report["ctt"]) - 20_000) < entry["ctt"] <= report["ctt"]]
        earthquakes = jma_list.read_report_list(so_far)
        assert {item.origin.name for item in earthquakes if item.same_as} <= SAME_EARTHQUAKE.keys()
        (own,) = (item for item in earthquakes if item.origin.name == report["eid"])
        others = {item.origin.name for item in jma_list.others_around(own.origin, earthquakes)}
        assert report["eid"] not in [SAME_EARTHQUAKE.get(event) for event in others]
