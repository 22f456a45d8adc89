"""The watch, against a site on loopback and with a clock that the tests control."""

import json
import os
import re
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import jma
import providers
import pytest
from jma_day import FLASH, NOON, REVISION, event_id, few_stations
from recipes import algorithm
from toolbox import Feedback, refusal, rows, run
from watching import index

from scripts.harness import checkout

from seismic_intensity.core.monitor import Monitor
from seismic_intensity.formats.saved.watch_folder import WatchFolder
from seismic_intensity.gis.files.folder_lock import locked

STORED = checkout.ROOT / "tests" / "stored" / "watch-1"
STATIONS_IN_GUNMA = [{**row, "lon": row["lon"] + 1.3, "lat": row["lat"] + 0.1} for row in few_stations("5+")]


def sheets(folder):
    """Each sheet as its earthquake's id and its number, in the order in which they were made."""
    paths = sorted(folder.rglob("*.pdf"), key=lambda path: path.stat().st_mtime_ns)
    assert all(b"%%EOF" in path.read_bytes()[-16:] for path in paths)
    return [(path.parts[-3][11:], int(path.parts[-2])) for path in paths]


def test_a_day(day, tmp_path):
    main, weak, after, false = (NOON + 60 * minute for minute in (0, 6, 7, 8))
    seen = {}
    day.at(2, lambda: day.publish(main, "6+", FLASH))
    day.at(4, lambda: seen.update(flash=index(tmp_path)))
    day.at(5, lambda: day.publish(main, "6+"))
    day.at(10, lambda: (day.publish(weak, "2"), day.publish(after, "4"), day.publish(false, "5-")))
    day.at(12, lambda: day.publish(main, "7", serial=2))
    day.at(14, lambda: vars(day).update(is_down=True))
    day.at(20, lambda: seen.update(outage=index(tmp_path)))
    day.at(22, lambda: vars(day).update(is_down=False))
    day.at(25, lambda: day.publish(after, "4", kind="訂正"))
    day.at(30, lambda: day.publish(false, "", kind="取消"))
    results = run("watch", MINUTES=32, OUTPUT=tmp_path)

    made = [(main, 1), (false, 1), (after, 1), (main, 2), (after, 2)]
    assert sheets(tmp_path) == [(event_id(time), number) for time, number in made] and results["SHEETS"] == 5
    looks = [((time - NOON) / 60, status) for time, name, status in day.requests if name == "list.json"]
    assert [minute for minute, _ in looks] == [*range(15), 16, 20, *range(28, 33)]
    assert [minute for minute, status in looks if status == 200] == [0, 2, 5, 10, 12, 28, 30]
    assert len(day.asked()) == len(set(day.asked())) == 6 and event_id(weak) not in "".join(day.asked())
    assert "no report with stations yet" in seen["flash"] and "6 Upper" in seen["flash"]
    assert "Last heard from JMA: 2030-01-01 12:13 JST" in seen["outage"] and "status 503" in seen["outage"]
    assert [path.parent.name for path in tmp_path.glob("*/CANCELLED.txt")] == [f"2030-01-01_{event_id(false)}"]
    page = index(tmp_path)
    assert re.findall(r"<h2>.*?(12:\d\d)", page) == ["12:08", "12:07", "12:00"] and "Class 7" in page
    assert "cancelled" in page and "503" not in page and "Last heard from JMA: 2030-01-01 12:32" in page
    links = re.findall(r'href="([^"#]+)"', page)
    assert f'<a href="#{event_id(main)}">' in page and f'id="{event_id(main)}"' in page
    assert sorted(Path(link).suffix for link in links) == [".html"] * 2 + [".pdf"] * 5
    assert all((tmp_path / link).is_file() for link in links) and "http:" not in page

    before = len(day.requests)
    assert run("watch", OUTPUT=tmp_path)["SHEETS"] == 0
    assert [request[1:] for request in day.requests[before:]] == [("list.json", 304)]

    day.time += 25 * 3600
    revision = day.publish(main, "", REVISION, place="+3612.0+13803.0-16000/", magnitude="6.5")
    last = Path(run("watch", OUTPUT=tmp_path)["LAST_SHEET"])
    assert day.asked()[6:] == [revision] and sheets(tmp_path)[5:] == [(event_id(main), 3)]
    assert rows(last.with_name("municipalities.gpkg")) and last.with_name("map.tif").exists()
    assert "M 6.5" in index(tmp_path)


def test_which_earthquakes_get_a_sheet(day, tmp_path):
    unheard = [{**few_stations("3")[0], "class": jma.UNHEARD}, *few_stations("3")[1:]]
    day.publish(NOON - 25 * 3600, "7")
    day.publish(NOON - 900, "4")
    day.publish(NOON - 600, "3", rows=unheard)
    run("watch", LEAST_CLASS=5, OUTPUT=tmp_path)
    assert sheets(tmp_path) == [(event_id(NOON - 600), 1)] and "5 Lower or more" in index(tmp_path)
    assert "Class 7" in index(tmp_path) and "before the watch began" in index(tmp_path)


def test_a_new_main_shock_does_not_wait_for_the_queue(day, tmp_path):
    class Slow(Feedback):
        def pushInfo(self, text):
            if text.startswith("The sheet is ready") and day.time == NOON:
                day.time += 70
                day.publish(NOON, "6-")

    day.publish(NOON - 900, "4", magnitude="5.0")
    day.publish(NOON - 600, "4", magnitude="4.0")
    run("watch", Slow(), MINUTES=1, OUTPUT=tmp_path)
    assert [event for event, _ in sheets(tmp_path)] == [event_id(NOON + offset) for offset in (-900, 0, -600)]


def test_a_bad_report_is_named_tried_ever_more_rarely_and_stops_no_other(day, tmp_path):
    garbled = day.publish(NOON - 900, "6-")
    day.files[garbled] = day.files[garbled][:-40]
    empty = day.publish(NOON - 700, "5+")
    day.files[empty] = jma.as_json(jma.report([], event=event_id(NOON - 700)))
    day.publish(NOON - 600, "4")
    results = run("watch", MINUTES=30, OUTPUT=tmp_path)
    assert sheets(tmp_path) == [(event_id(NOON - 600), 1)] and "cut off" in results.warnings
    assert index(tmp_path).count("has no sheet yet") == 2 and day.asked().count(empty) == 1
    assert [(time - NOON) / 60 for time, name, _ in day.requests if name == garbled] == [0, 1, 2, 4, 8, 16]


def test_a_lost_revision_or_station_list_costs_no_sheet_and_makes_none_twice(day, tmp_path):
    day.publish(NOON - 600, "4")
    revision = day.publish(NOON - 600, "", REVISION)
    content = day.files.pop(revision)
    del day.files["stations.json"]
    day.at(3, lambda: day.files.update({revision: content}))
    assert run("watch", MINUTES=5, OUTPUT=tmp_path)["SHEETS"] == 2
    assert "has no sheet yet" not in index(tmp_path)


def test_a_full_disk_leaves_nothing_behind_and_is_outlived(day, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    day.publish(NOON - 600, "4")
    record, write_state = WatchFolder.record, WatchFolder.write_state
    monkeypatch.setattr(WatchFolder, "record", full)
    monkeypatch.setattr(WatchFolder, "write_state", full)
    left = []
    day.at(1, lambda: left.extend(tmp_path.glob("2030*")))
    day.at(1, lambda: monkeypatch.setattr(WatchFolder, "record", record))
    day.at(2, lambda: monkeypatch.setattr(WatchFolder, "write_state", write_state))
    results = run("watch", MINUTES=2, OUTPUT=tmp_path)
    assert left == [] and "No space left" in results.warnings
    assert sheets(tmp_path) == [(event_id(NOON - 600), 1)] and "Open the sheet" in index(tmp_path)


def test_a_killed_watch_leaves_no_sheet_and_no_lock_in_the_way(day, tmp_path):
    event = event_id(NOON - 600)
    script = f"""
import os, pathlib, scripts.harness.checkout
from seismic_intensity.formats.saved.watch_folder import WatchFolder
from seismic_intensity.gis.files.folder_lock import locked
path = pathlib.Path({str(tmp_path)!r})
with locked(path / ".lock", None), WatchFolder(path).new_sheet("{event}") as folder:
    (folder / "half.pdf").write_bytes(b"%PDF")
    os._exit(0)
"""
    subprocess.run([sys.executable, "-c", script], cwd=checkout.ROOT, check=True)
    assert (tmp_path / ".lock").exists() and WatchFolder(tmp_path).sheets() == {}
    day.publish(NOON - 600, "4")
    run("watch", OUTPUT=tmp_path)
    assert sheets(tmp_path) == [(event, 1)] and not list(tmp_path.rglob(".*"))


def test_a_second_watch_waits_its_turn_and_can_be_cancelled(day, tmp_path):
    day.publish(NOON - 600, "4")
    feedback = Feedback()
    with locked(tmp_path / ".lock", Monitor()):
        threading.Timer(0.3, feedback.cancel).start()
        assert "The watch was stopped" in refusal("watch", feedback=feedback, OUTPUT=tmp_path)
    assert day.requests == []


def test_two_watches_share_a_folder(day, tmp_path):
    others = []
    day.at(1, lambda: (day.publish(NOON, "4"), others.append(run("watch", OUTPUT=tmp_path)["SHEETS"])))
    assert run("watch", MINUTES=2, OUTPUT=tmp_path)["SHEETS"] == 0 and others == [1]
    assert len(day.asked()) == 2 and "Open the sheet" in index(tmp_path)


def test_files_that_a_viewer_has_locked_stop_nothing(day, tmp_path, monkeypatch):
    day.publish(NOON - 600, "4")
    first = Path(run("watch", OUTPUT=tmp_path)["LAST_SHEET"])
    replace = Path.replace

    def as_on_windows(source, target):
        if {source, Path(target)} & {first, tmp_path / "index.html"}:
            raise PermissionError(13, "In use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    day.publish(NOON - 600, "4", serial=2)
    assert run("watch", OUTPUT=tmp_path)["SHEETS"] == 1 and first.exists()


@pytest.mark.parametrize(
    ("bad", "lost"),
    [
        ({"AVS30": "gone.tif"}, 1),
        ({"FOCUS": "Nowhere"}, 1),
        ({"FACILITIES": "gone.csv"}, 1),
        ({"BASE_DATA": "gone.gpkg"}, 2),
    ],
)
def test_a_bad_setting_costs_its_part_and_never_the_sheet(day, sample, tmp_path, bad, lost):
    name = day.publish(NOON - 600, "6+")
    drill = json.loads(Path(sample["JMA_REPORT"]).read_text("utf-8"))
    drill["Head"]["EventID"] = event_id(NOON - 600)
    day.files[name] = jma.as_json(drill)
    del day.files["stations.json"]
    inputs = {"BASE_DATA": sample["BASE_DATA"], "FACILITIES": sample["FACILITIES"], "FOCUS": "99104", **bad}
    results = run("watch", **inputs, OUTPUT=tmp_path)
    ((sheet,),) = WatchFolder(tmp_path).sheets().values()
    (notice,) = sheet.left_out
    labels = [algorithm("briefing").parameterDefinition(name).description() for name in inputs]
    assert sum(label in notice.partition(". ")[0] for label in labels) == lost
    assert next(iter(bad.values())) in notice and notice in results.warnings
    assert "made without" in index(tmp_path) and "[DRILL]" in index(tmp_path)
    assert Path(results["LAST_SHEET"]).with_name("facilities.gpkg").exists() == ("FACILITIES" not in bad)


def test_base_data_that_is_lacking_comes_after_the_first_sheet_and_only_if_allowed(day, tmp_path, monkeypatch):
    name = day.publish(NOON - 600, "5+", place="+36.3+139.3-10000/", rows=STATIONS_IN_GUNMA)
    day.files[name] = day.files[name].replace("長野県".encode(), "群馬県".encode())
    del day.files["stations.json"]
    reports = os.environ["SEISMIC_INTENSITY_JMA_REPORTS"]
    with providers.serving(monkeypatch) as asked:
        monkeypatch.setenv("SEISMIC_INTENSITY_JMA_REPORTS", reports)
        own = Path(run("basedata", PREFECTURES=[9], OUTPUT=tmp_path / "own.gpkg")["OUTPUT"])
        content, folder = own.read_bytes(), tmp_path / "watch"
        assert run("watch", BASE_DATA=own, OUTPUT=folder)["SHEETS"] == 1
        assert not list(folder.glob("base_data/*"))
        assert run("watch", BASE_DATA=own, GET_BASE_DATA=True, OUTPUT=folder)["SHEETS"] == 1
        before = len(asked())
        assert run("watch", BASE_DATA=own, GET_BASE_DATA=True, OUTPUT=folder)["SHEETS"] == 0
        assert len(asked()) == before and own.read_bytes() == content
    ((first, second),) = WatchFolder(folder).sheets().values()
    assert (first.lacking, second.lacking, first.left_out, second.left_out) == (["10"], [], [], [])
    counted = rows((folder / second.path).with_name("municipalities.gpkg"))
    assert {row["code"]: row["people"] for row in counted}["10101"] == providers.PEOPLE["10101"]


def test_base_data_that_cannot_be_had_costs_no_sheet(day, tmp_path):
    day.publish(NOON - 600, "4")
    results = run("watch", MINUTES=2, GET_BASE_DATA=True, OUTPUT=tmp_path)
    assert results["SHEETS"] == 1 and "could not be reached" in results.warnings


def test_one_earthquake_is_made_anew_or_refused(day, tmp_path):
    day.publish(NOON - 600, "2")
    day.publish(NOON - 60, "5-", FLASH)
    assert [run("watch", JMA_EVENT=event_id(NOON - 600), OUTPUT=tmp_path)["SHEETS"] for _ in range(2)] == [1, 1]
    assert "no report with stations yet" in refusal("watch", JMA_EVENT=event_id(NOON - 60), OUTPUT=tmp_path)
    day.is_down = True
    assert "status 503" in refusal("watch", JMA_EVENT="strongest", OUTPUT=tmp_path)


def test_a_folder_of_version_1_is_carried_on(day, tmp_path):
    folder = Path(shutil.copytree(STORED, tmp_path / "watch"))
    day.publish(NOON - 600, "4")
    day.publish(NOON - 300, "5-")
    day.publish(NOON - 300, "", kind="取消")
    day.time += 3600
    assert run("watch", OUTPUT=folder)["SHEETS"] == 0 and day.asked() == []
    assert "Intensity 4 was observed" in index(folder) and "cancelled" in index(folder)


def test_a_folder_is_refused_only_where_something_would_be_lost(day, tmp_path):
    (tmp_path / "index.html").write_text("Our town")
    assert "would be lost" in refusal("watch", OUTPUT=tmp_path)
    (tmp_path / "watch.json").write_text(json.dumps({"format": "seismic-intensity/watch", "version": 2}))
    assert "Update the plugin" in refusal("watch", OUTPUT=tmp_path)
    (tmp_path / "watch.json").write_text("")
    assert run("watch", OUTPUT=tmp_path)["SHEETS"] == 0 and "no such earthquake" in index(tmp_path)


def test_a_tsunami_warning_is_on_the_index_and_not_folded_away(day, tmp_path):
    name = day.publish(NOON - 600, "4")
    tree = json.loads(day.files[name])
    tree["Body"]["Comments"] = {"ForecastComment": {"Code": "0211", "Text": "津波警報等を発表中です。"}}
    day.files[name] = jma.as_json(tree)
    run("watch", OUTPUT=tmp_path)
    assert "tsunami" in index(tmp_path).partition("<details>")[0].lower()


def test_bad_settings_are_named_on_a_calm_day(day, sample, tmp_path):
    results = run("watch", BASE_DATA=sample["BASE_DATA"], FOCUS="Nowhere", FACILITIES="gone.csv", OUTPUT=tmp_path)
    assert "Nowhere" in results.warnings and "gone.csv" in results.warnings


def test_silence_is_not_taken_for_calm(day, tmp_path):
    day.is_down = True
    assert "503" in run("watch", OUTPUT=tmp_path).warnings
    assert "not been heard from yet" in index(tmp_path) and "no such earthquake" not in index(tmp_path)
