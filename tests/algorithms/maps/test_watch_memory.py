"""The watch forgets no earthquake, whatever happens to the server, the clock or its files."""

import random
import shutil
from pathlib import Path
from xml.etree import ElementTree

import jma
import pytest
from jma_day import FLASH, NOON, REVISION, event_id
from toolbox import run
from watching import articles, has_sheet, index, is_red

from scripts.harness import checkout

from seismic_intensity.algorithms.outputs import unattended
from seismic_intensity.core.errors import OutputError
from seismic_intensity.formats import whole
from seismic_intensity.formats.saved.watch_folder import WatchFolder

HOUR, DAY = 3600, 86_400
EVENT = event_id(NOON - 600)


def look(folder, **inputs):
    return run("watch", OUTPUT=folder, **inputs)["SHEETS"]


def zero(*paths):
    for path in paths:
        path.write_bytes(bytes(path.stat().st_size))


@pytest.mark.usefixtures("blank_sheets")
class TestWithBlankSheets:
    def test_an_earthquake_stays_red_until_it_has_a_sheet(self, day, tmp_path):
        name = day.publish(NOON - 600, "7")
        report, entries = day.files.pop(name), day.entries
        assert look(tmp_path) == 0 and is_red(articles(tmp_path)[EVENT])
        day.time += 2 * DAY
        day.entries = []
        assert look(tmp_path) == 0 and is_red(articles(tmp_path)[EVENT]) and "Class 7" in index(tmp_path)
        day.entries, day.files[name] = entries, report
        assert look(tmp_path) == 1 and not is_red(articles(tmp_path)[EVENT]) and not list(tmp_path.glob("owed/*"))

    def test_after_a_gap_it_catches_up_and_says_when_it_was_not_watching(self, day, tmp_path):
        look(tmp_path)
        assert "not watching" not in index(tmp_path)
        day.publish(NOON + HOUR, "6-")
        day.publish(NOON + 2 * HOUR, "2")
        day.time += 5 * DAY
        assert look(tmp_path) == 1
        assert "not watching from 2030-01-01 12:00 JST to 2030-01-06 12:00 JST" in index(tmp_path)
        shutil.rmtree(WatchFolder(tmp_path).of_earthquake(event_id(NOON + HOUR)))
        assert look(tmp_path) == 0, "An old folder may be deleted."

    def test_a_damaged_report_and_record_are_made_again(self, day, tmp_path):
        name = day.publish(NOON - 600, "5-")
        look(tmp_path)
        zero(*tmp_path.glob("downloads/*/*"), *tmp_path.glob("*/1/sheet.json"))
        assert look(tmp_path) == 1 and day.asked().count(name) == day.asked().count("stations.json") == 2

    def test_a_lost_state_and_a_damaged_lock_mend_themselves(self, day, tmp_path):
        look(tmp_path)
        (tmp_path / "watch.json").unlink()
        (tmp_path / ".lock").write_bytes(bytes(40))
        day.publish(NOON + HOUR, "4")
        day.time += 3 * DAY
        assert look(tmp_path) == 1 and "lost its notes" in index(tmp_path)

    def test_a_cancelled_revision_leaves_the_sheet(self, day, tmp_path):
        day.publish(NOON - 600, "5-", magnitude="6.0")
        day.publish(NOON - 600, "", REVISION, magnitude="6.3")
        assert look(tmp_path) == 1 and "M 6.3" in index(tmp_path)
        day.publish(NOON - 600, "", REVISION, kind="取消")
        assert look(tmp_path) == 1 and "M 6.0" in index(tmp_path) and "M 6.3" not in index(tmp_path)
        assert look(tmp_path) == 0

    def test_a_clock_that_is_put_back_delays_no_retry(self, day, tmp_path):
        name = day.publish(NOON - 600, "5-")
        report = day.files.pop(name)
        day.time += 9 * HOUR
        assert [look(tmp_path) for _ in range(3)] == [0, 0, 0]
        day.time, day.files[name] = NOON, report
        assert look(tmp_path) == 1

    def test_no_link_is_dead(self, day, tmp_path):
        day.publish(NOON - 600, "5-")
        look(tmp_path)
        folder = WatchFolder(tmp_path).of_earthquake(EVENT)
        renamed = folder.rename(f"{folder} checked")
        assert look(tmp_path) == 0 and has_sheet(tmp_path, articles(tmp_path)[EVENT])
        next(renamed.glob("1/*.pdf")).unlink()
        assert look(tmp_path) == 1 and has_sheet(tmp_path, articles(tmp_path)[EVENT]) and not folder.exists()
        next(renamed.glob("2/*.pdf")).unlink()
        day.entries.clear()
        look(tmp_path)
        assert is_red(articles(tmp_path)[EVENT]) and "href" not in articles(tmp_path)[EVENT]

    def test_a_first_bulletin_is_promised_a_report_for_a_quarter_of_an_hour(self, day, tmp_path):
        day.publish(NOON - 600, "7", FLASH)
        look(tmp_path)
        assert "One comes about five minutes" in index(tmp_path)
        day.time += 400
        look(tmp_path)
        assert "One comes" not in index(tmp_path) and "may have been cancelled" in articles(tmp_path)[EVENT]
        day.publish(NOON - 600, "3")  # As on 2024-01-01, when the list had no trace of a false class 7's cancellation.
        assert look(tmp_path) == 0 and not articles(tmp_path)
        assert "does not always show that a report was cancelled" in index(tmp_path)

    def test_a_first_bulletin_with_another_id_is_not_listed_as_a_second_earthquake(self, day, tmp_path):
        day.publish(NOON - 590, "4", FLASH)
        look(tmp_path)
        day.publish(NOON - 600, "4")
        for entry in day.entries:
            entry["int"] = [{"code": "20", "maxi": "4"}]
        assert look(tmp_path) == 1 and list(articles(tmp_path)) == [EVENT] and "another id" in index(tmp_path)

    def test_a_file_that_is_held_for_a_moment_costs_nothing(self, day, tmp_path, monkeypatch):
        day.publish(NOON - 600, "4")
        replace, held = Path.replace, set()

        def as_with_a_scanner(source, target):
            if source not in held:
                held.add(source)
                raise PermissionError(13, "In use")
            return replace(source, target)

        monkeypatch.setattr(Path, "replace", as_with_a_scanner)
        results = run("watch", OUTPUT=tmp_path)
        assert results["SHEETS"] == 1 and not results.warnings and len(held) > 4

    def test_a_list_that_cannot_be_saved_is_not_blamed_on_the_connection(self, day, tmp_path, monkeypatch):
        day.publish(NOON - 600, "4")
        replace = Path.replace

        def holding_the_list(source, target):
            if Path(target).name == "list.json":
                raise PermissionError(13, "In use")
            return replace(source, target)

        monkeypatch.setattr(Path, "replace", holding_the_list)
        monkeypatch.setattr(whole, "HELD_PAUSES_S", ())
        results = run("watch", OUTPUT=tmp_path)
        assert results["SHEETS"] == 1 and "could not be saved" in results.warnings
        assert WatchFolder(tmp_path).read_state().failed_looks == 0 and "look failed" not in index(tmp_path)

    @pytest.mark.parametrize("seed", range(8))
    def test_every_earthquake_that_was_due_ends_with_a_sheet_or_a_red_entry(self, day, tmp_path, monkeypatch, seed):
        mishaps = Mishaps(day, tmp_path, random.Random(seed), monkeypatch)
        look(tmp_path)
        for _ in range(14):
            mishaps.step()
        mishaps.end()
        look(tmp_path)
        entries = articles(tmp_path)
        assert len(mishaps.due) > 3
        for event in mishaps.due:
            assert is_red(entries[event]) or has_sheet(tmp_path, entries[event])
        day.time += 2 * HOUR  # Longer than any wait before a new try.
        look(tmp_path)
        entries = articles(tmp_path)
        for event in mishaps.due & {entry["eid"] for entry in day.entries}:
            assert has_sheet(tmp_path, entries[event]) and not is_red(entries[event])


class Mishaps:
    """Earthquakes on true time, and looks of a watch to which things happen.

    A kill leaves the folder as it was at a random one of the look's writes. An earthquake is due unless JMA dropped it
    before any whole look could see it.
    """

    def __init__(self, day, folder, chance, monkeypatch):
        self.day, self.folder, self.chance = day, folder, chance
        self.due, self._true_time, self._clock_error = set(), NOON, 0
        self._withheld, self._writes_left = {}, None
        self._at_kill = folder.with_name(f"{folder.name} at the kill")
        replace = Path.replace

        def replace_and_count(source, target):
            if self._writes_left is not None:
                self._writes_left -= 1
                if self._writes_left == 0:
                    shutil.copytree(folder, self._at_kill, ignore=shutil.ignore_patterns(".lock"))
            return replace(source, target)

        monkeypatch.setattr(Path, "replace", replace_and_count)

    def step(self):
        day, chance = self.day, self.chance
        self._true_time += chance.choice([60, 60, HOUR, 3 * DAY])
        day.time = self._true_time
        if chance.random() < 0.7:
            self._shake()
        self._true_time += chance.choice([60, 60, 2 * DAY])
        if chance.random() < 0.3:
            self._clock_error = chance.choice([0, 9 * HOUR, -9 * HOUR, 40 * DAY, -400 * DAY])
        if chance.random() < 0.5:
            self._damage()
        day.time = self._true_time + self._clock_error
        day.is_down = chance.random() < 0.25
        self._writes_left = chance.randint(1, 6) if chance.random() < 0.4 else None
        look(self.folder)
        self._writes_left = None
        if self._at_kill.exists():
            shutil.rmtree(self.folder)
            self._at_kill.rename(self.folder)
        elif not day.is_down and chance.random() < 0.3:
            del day.entries[1:]

    def _shake(self):
        highest = self.chance.choice(["2", "4", "5+", "7"])
        name = self.day.publish(self._true_time, highest)
        if highest != "2":
            self.due.add(event_id(self._true_time))
        if self.chance.random() < 0.3:
            self._withheld[name] = self.day.files.pop(name)

    def _damage(self):
        kinds = ["watch.json", "index.html", "downloads/*/*", "owed/*", "*/*/sheet.json", "*/*/*.pdf"]
        for kind in self.chance.sample(kinds, 2):
            for path in sorted(self.folder.glob(kind))[-2:]:
                # Deleting a note of what is owed is how the user dismisses it.
                may_delete = kind != "owed/*"
                how = self.chance.choice(["zeros", "cut", "delete"] if may_delete else ["zeros", "cut"])
                if how == "delete":
                    path.unlink()
                elif how == "cut" and kind != "index.html":
                    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
                else:
                    zero(path)

    def end(self):
        self.day.files.update(self._withheld)
        self.day.is_down = False
        self.day.time = self._true_time


def test_bad_facilities_are_told_on_a_calm_day_and_the_sheet_is_mended_with_them(day, tmp_path, monkeypatch):
    sites, folder = tmp_path / "sites.csv", tmp_path / "watch"
    for text, cause in (("name,address\nSchool,Here\n", "longitude"), ("name,lon,lat\nSchool,36.2,138.0\n", "swapped")):
        jma.saved(sites, text.encode())
        assert cause in run("watch", FACILITIES=sites, OUTPUT=folder).warnings and cause in index(folder)
    day.publish(NOON - 600, "4")
    assert [look(folder, FACILITIES=sites) for _ in range(2)] == [1, 0] and "made without" in index(folder)

    jma.saved(sites, b"name,lon,lat\nSchool,138.0,36.2\n")

    def full(*_):
        raise OutputError("The disk is full.")

    with monkeypatch.context() as patch:
        patch.setattr(unattended.ChildRun, "run", full)
        assert look(folder, FACILITIES=sites) == 0 and has_sheet(folder, articles(folder)[EVENT])
    assert [look(folder, FACILITIES=sites) for _ in range(2)] == [1, 0]
    assert list(folder.glob("*/2/facilities.gpkg")) and "made without" not in index(folder)
    assert "Check the settings" not in index(folder)


def test_the_task_for_windows_runs_on_battery_and_skips_no_start():
    task = ElementTree.parse(checkout.ROOT / "resources" / "watch_task.xml")
    names = ("DisallowStartIfOnBatteries", "StopIfGoingOnBatteries", "MultipleInstancesPolicy")
    assert [task.findtext(f".//{{*}}{name}") for name in names] == ["false", "false", "Queue"]
    for page in ("watch.md", "watch.ja.md"):
        assert task.findtext(".//{*}Command") in (checkout.ROOT / "docs" / "guide" / page).read_text("utf-8")
