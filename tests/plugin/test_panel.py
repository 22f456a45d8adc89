"""The panel in QGIS's real window, against a site on loopback."""

import shutil
import time
from pathlib import Path

import inboxes
import jma
import providers
import pytest
from briefings import sheet_text
from jma_day import FLASH, Day, event_id

from scripts import package
from scripts.harness.window import run_in_window


class ToldDay(Day):
    """A day that moves on when the window, which is another process, asks for a step."""

    def __init__(self):
        super().__init__(time.time())
        self.address, self._actions = "", []

    def then(self, action):
        """A step that does this."""
        self._actions.append(action)
        return ["tell", f"{self.address}/{len(self._actions) - 1}.step"]

    def get(self, path):
        if path.endswith(".step"):
            self._actions[int(Path(path).stem)]()
            return b"done"
        return super().get(path)


@pytest.fixture
def day(monkeypatch):
    day = ToldDay()
    with day.served() as addresses:
        for name, address in addresses.items():
            monkeypatch.setenv(name, address)
        day.address = address.rpartition("/")[0]
        yield day


@pytest.fixture
def hook():
    with inboxes.webhook() as hook:
        yield hook


def use(folder, steps, **options):
    """``steps`` maps a name to a step, or to a list of them. Returns what was seen after each."""
    groups = {name: own if isinstance(own[0], list) else [own] for name, own in steps.items()}
    flat = [(name, step) for name, own in groups.items() for step in own]
    (seen,) = run_in_window(folder, [{"panel": [step for _, step in flat]}], seconds=400, **options)
    assert [error for run in seen["runs"] for error in run["errors"]] == []
    return {name: run for (name, _), run in zip(flat, seen["runs"])}


def is_sheet(path):
    return Path(path).read_bytes().startswith(b"%PDF")


def test_from_the_zip_a_drill_takes_two_clicks_without_a_network_in_japanese(day, tmp_path):
    day.is_down = True
    report = jma.saved(tmp_path / "report.json", jma.as_json(jma.report()))
    steps = {
        "installed": ["install", str(package.build(tmp_path, {}))],
        "opened": ["toolbar"],
        "drill": ["press", "practise"],
        "again": ["press", "open"],
        "dropped": ["drop", report],
        "rubbish": ["drop", jma.saved(tmp_path / "notes.json", b"{}")],
    }
    seen = use(tmp_path, steps, plugin=None, language="ja")
    assert "「更新」を押す" in seen["opened"]["message"] and [name for _, name, _ in day.requests] == ["list.json"]
    (drill,), (dropped,) = seen["drill"]["opened"], seen["dropped"]["opened"]
    assert is_sheet(drill) and is_sheet(dropped) and tmp_path / "documents" in Path(drill).parents
    assert "訓練" in seen["drill"]["tree"][0] and "架空地方" in seen["dropped"]["tree"][0]
    assert Path(drill).with_name("inspection.xlsx").is_file() and Path(drill).with_suffix(".html").is_file()
    assert seen["drill"]["can_open"] and seen["again"]["opened"] == [drill]
    assert "report.json" not in seen["drill"]["details"] and "訓練" in seen["drill"]["details"]
    assert "使わずに" not in seen["drill"]["message"] and len(seen["dropped"]["layouts"]) == 2
    assert seen["rubbish"]["message"].startswith("⚠") and not seen["rubbish"]["opened"]
    assert list(tmp_path.rglob("manual/docs/guide/earthquake.ja.html"))


def test_the_offer_gets_a_prefecture_with_its_neighbours_and_then_the_town_is_checked(tmp_path, monkeypatch):
    boxes = [town[-1] for town in providers.TOWNS]
    towns = [("01301", "北海道", "架空町", "", boxes[0]), ("02301", "青森県", "合成町", "", boxes[2])]
    with monkeypatch.context() as patch:
        patch.setattr(providers, "TOWNS", towns)
        pages = {f"N03-20250101_{code}_GML.zip": providers.n03_zip(code) for code in ("01", "02")}
    swapped = jma.saved(tmp_path / "sites.csv", b"name,lon,lat\nSchool,36.2,138.0\n")
    steps = {
        "failed": [["toolbar"], ["prefecture", 47], ["press", "get_base_data"]],
        "got": [["prefecture", 1], ["tick", "gets_ground"], ["press", "get_base_data"]],
        "with ground": ["press", "add_ground"],
        "misspelt": ["town", "合戌町"],
        "found": ["town", "合成町"],
        "swapped": ["facilities", swapped],
    }
    with providers.serving(monkeypatch, pages):
        seen = use(tmp_path, steps)
    assert seen["failed"]["message"].startswith("⚠") and "get the base data" in seen["failed"]["offer"]
    assert "With J-SHIS's ground" in seen["got"]["offer"] and seen["got"]["offers_ground"]
    assert seen["with ground"]["offer"] == "The base data is ready." and not seen["with ground"]["offers_ground"]
    assert "合成町" in seen["misspelt"]["message"] and seen["found"]["message"] == ""
    assert "swapped" in seen["swapped"]["message"]


def test_my_borings_my_readings_and_a_drill_beneath_my_town(day, sample, tmp_path):
    day.is_down = True
    base = tmp_path / "profiles/default/seismic_intensity/base_data.gpkg"
    base.parent.mkdir(parents=True)
    shutil.copy(sample["BASE_DATA"], base)
    lon, lat = sample["EPICENTER"].split(" ")[0].split(",")
    readings = jma.saved(tmp_path / "calls.csv", f"name,lon,lat,class\nBranch office,{lon},{lat},6-\n".encode())
    steps = {
        "borings": [["toolbar"], ["town", "Synthetic ward 4"], ["choose", "borings", sample["TOWN_BORINGS"]]],
        "drill": ["press", "practise"],
        "readings": [["drop", sample["JMA_REPORT"]], ["choose", "readings", readings]],
        "what if": ["press", "what_if"],
    }
    seen = use(tmp_path, steps)
    assert Path(seen["borings"]["ground_map"]).is_file() and is_sheet(seen["borings"]["opened"][0])
    drill = sheet_text(seen["drill"]["opened"][0])
    assert all(words in drill for words in ("DRILL", "BeneathSyntheticward4", "thegroundfromboringlogs"))
    with_readings = sheet_text(seen["readings"]["opened"][0])
    assert "Branchoffice" in with_readings and "boringlogs" in with_readings
    assert any("What if" in title for title in seen["what if"]["windows"])
    assert [name for _, name, _ in day.requests] == ["list.json"]


def test_a_real_sheet_takes_two_clicks_and_the_watch_replaces_it(day, tmp_path):
    main, after = day.time - 1200, day.time - 600
    day.publish(main, "6+")
    day.publish(after, "2")
    day.publish(day.time - 30, "7", FLASH)
    counts = {}

    def count(name):
        return day.then(lambda: counts.update({name: len(day.requests)}))

    steps = {
        "started": count("started"),
        "opened": ["toolbar"],
        "made": ["press", "make"],
        "too early": [["toolbar"], ["keys", "Home", "Return"]],
        "town": ["town", "Nowhere"],
        "by keyboard": ["keys", "Down", "Tab", "Space"],
        "watching": ["press", "watch"],
        "later": [day.then(lambda: day.publish(main, "7", serial=2)), ["minute"]],
        "outage": [day.then(lambda: vars(day).update(is_down=True)), ["minute"]],
        "back": [day.then(lambda: vars(day).update(is_down=False)), ["minute"]],
        "cancelled": [day.then(lambda: day.publish(after, "", kind="取消")), ["minute"]],
        "index": ["press", "all_sheets"],
        "unloaded": [["hurry"], ["press", "practise"], ["unload"], count("unloaded")],
        "left on": [["load"], count("left on")],
        "off": [["press", "watch"], ["minute"], ["unload"], ["load"], count("off")],
    }
    seen = use(tmp_path, steps)
    opened, made, later = seen["opened"], seen["made"], seen["later"]
    assert counts["started"] == 0 and not seen["started"]["has_panel"]
    assert opened["chosen"] == 2 and "6 Upper" in opened["rows"][2] and "Synthetic District" in opened["rows"][2]
    assert "No stations yet" in opened["rows"][0] and "get the base data" in opened["offer"]
    assert event_id(main) in made["opened"][0] and is_sheet(made["opened"][0]) and len(made["layouts"]) == 1
    assert "no report with stations yet" in seen["too early"]["message"]
    assert "only with base data" in seen["town"]["message"]
    assert event_id(after) in seen["by keyboard"]["opened"][0] and "made without" in seen["by keyboard"]["message"]
    assert seen["watching"]["tree"] == seen["by keyboard"]["tree"]
    assert sorted(later["tree"]) == sorted(seen["watching"]["tree"]) and len(later["layouts"]) == 2
    maps = [Path(source) for source in later["sources"] if event_id(main) in source and source.endswith(".tif")]
    assert [path.parent.name for path in maps] == ["2"] and not later["opened"]
    assert any(f"{event_id(main)}_2.pdf" in message for message in later["bar"])
    assert "check the connection" in seen["outage"]["message"] and "connection" not in seen["back"]["message"]
    assert any("Do not use these sheets" in message for message in seen["cancelled"]["bar"])
    assert seen["index"]["opened"][0].endswith("index.html")
    assert not seen["unloaded"]["has_panel"] and not list(tmp_path.rglob("drills/*/*.pdf"))
    assert seen["left on"]["is_watching"] and seen["left on"]["town"] == "Nowhere"
    assert counts["left on"] == counts["unloaded"] + 1 == counts["off"] and not seen["off"]["has_panel"]
    assert len(day.asked()) == len(set(day.asked()))


def test_the_window_does_not_hang_with_a_pool_of_two_threads_or_of_one(day, hook, tmp_path):
    """A hang ends at the window's time limit, as an error."""
    main = day.time - 600
    steps = {
        "no address": [["toolbar"], ["press", "send_test"]],
        "test": [["fill", "webhook", hook.address], ["press", "send_test"]],
        "watching": [["press", "watch"], ["threads", 2], day.then(lambda: day.publish(main, "4"))],
        "look during sheet": [["hurry"], ["press", "make"], ["minute"]],
        "later report": day.then(lambda: day.publish(main, "5-", serial=2)),
        "sheet during look": [["threads", 1], ["hurry"], ["minute"], ["press", "make"]],
    }
    seen = use(tmp_path, steps)
    assert is_sheet(seen["look during sheet"]["opened"][0]) and is_sheet(seen["sheet during look"]["opened"][0])
    asked = [name for _, name, _ in day.requests]
    # The look that was due was neither dropped nor begun before the sheet had its files.
    assert asked[:6] == ["list.json", "list.json", "list.json", day.entries[1]["json"], "stations.json", "list.json"]
    assert asked.count("list.json") >= 6
    # Each report is told once, whether the button or the look came first.
    assert "webhook first" in seen["no address"]["message"] and "test was sent" in seen["test"]["message"]
    assert [message["text"][:9] for message in hook.messages] == ["TEST: thi", "Estimated", "Estimated"]
