"""The watch's messages, against a real mail server and a real webhook on loopback."""

import json
import re
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import inboxes
import jma
import providers
import pytest
from inboxes import TOKEN, text_of
from jma_day import NOON, event_id
from qgis.core import QgsProcessingContext, QgsRenderContext, QgsVectorLayer
from recipes import algorithm
from toolbox import run
from watching import articles, index, is_red

from scripts.harness import checkout

from seismic_intensity.formats.saved.watch_folder import WatchFolder
from seismic_intensity.formats.tree import nodes
from seismic_intensity.gis.base_data import BaseData

EVENT = event_id(NOON - 600)
DUTY, MAYOR = "duty@example.org", "mayor@example.org"


@pytest.fixture
def hook():
    with inboxes.webhook() as hook:
        yield hook


@pytest.fixture
def box(monkeypatch):
    with inboxes.mail_server() as box:
        monkeypatch.setenv("SEISMIC_INTENSITY_SMTP", f"smtp://127.0.0.1:{box.port}")
        yield box


@pytest.fixture
def watch(day, hook, box, tmp_path):
    """One run that sends both ways."""

    def watch(feedback=None, **inputs):
        inputs = {"NOTIFY_URL": hook.address, "NOTIFY_EMAIL": f"{DUTY}, {MAYOR}", "OUTPUT": tmp_path, **inputs}
        results = run("watch", feedback, **inputs)
        assert TOKEN not in results.log
        return results

    yield watch
    assert not any(TOKEN.encode() in path.read_bytes() for path in tmp_path.rglob("*") if path.is_file())


@pytest.mark.usefixtures("blank_sheets")
class TestWithBlankSheets:
    def test_a_sheet_is_sent_once_each_way(self, day, watch, hook, box, tmp_path):
        day.publish(NOON - 600, "5-")
        assert [watch()["MESSAGES"] for _ in range(2)] == [2, 0]
        assert (
            "It shook." in hook.messages[0]["text"] == text_of(box.messages[0]) and hook.messages[0]["event"] == EVENT
        )
        assert box.recipients == [[DUTY, MAYOR]] and "E-mail: Sent 2030-01-01 12:00" in index(tmp_path)
        day.publish(NOON - 600, "5-", serial=2)
        results = watch()
        assert (results["SHEETS"], results["MESSAGES"]) == (1, 0), "Nothing has changed."

    def test_earlier_sheets_are_not_sent_when_messages_are_switched_on(self, day, watch, tmp_path):
        day.publish(NOON - 600, "5-")
        run("watch", OUTPUT=tmp_path)
        assert watch()["MESSAGES"] == 0

    def test_a_refusal_shows_and_is_tried_again_for_those_that_it_hit(self, day, watch, hook, box, tmp_path):
        day.publish(NOON - 600, "5-")
        hook.status, box.answer = 500, "451 Try later"
        results = watch()
        assert (results["SHEETS"], results["MESSAGES"]) == (1, 0) and is_red(articles(tmp_path)[EVENT])
        assert all(cause in results.warnings and cause in index(tmp_path) for cause in ("status 500", "451 Try later"))
        hook.status, box.answer, box.unknown = 200, "250 OK", {MAYOR}
        assert watch()["MESSAGES"] == 1 and f"refused {MAYOR}" in index(tmp_path)
        box.unknown = set()
        assert watch()["MESSAGES"] == 1 and not is_red(articles(tmp_path)[EVENT])
        assert box.recipients == [[DUTY], [MAYOR]] and len(hook.messages) == 1

    def test_a_long_watch_tries_again_by_itself(self, day, watch, hook):
        day.publish(NOON - 600, "5-")
        hook.status = 503
        day.at(7, lambda: vars(hook).update(status=200))
        assert watch(MINUTES=12, NOTIFY_EMAIL="")["MESSAGES"] == 1 == len(hook.messages)

    def test_a_stall_delays_no_sheet_and_not_the_other_channel(self, day, watch, hook, box):
        """The mail server answers only once the last sheet is made and the webhook has both messages."""
        day.publish(NOON - 600, "6-")
        day.publish(NOON - 500, "5-")
        box.is_open.clear()
        seen = []

        def answer_in_the_end():
            box.is_stalling.wait(60)
            for _ in range(1200):
                if len(hook.messages) == 2 or box.is_open.wait(0.05):
                    break
            seen.append((len(hook.messages), len(box.messages)))
            box.is_open.set()

        threading.Thread(target=answer_in_the_end, daemon=True).start()
        assert watch()["SHEETS"] == 2 and seen == [(2, 0)]
        watch()
        assert len(box.messages) == len(hook.messages) == 2

    def test_a_watch_that_is_killed_between_sheet_and_message_sends_it_afterwards(
        self, day, watch, hook, box, tmp_path
    ):
        day.publish(NOON - 600, "5-")
        script = f"""
import sys
from scripts.harness import embedded
embedded.start()
sys.path.append("tests/support")
import watching
from seismic_intensity.algorithms.maps._watch import sheets
sheets.brief_into = watching.blank_sheet
embedded.run("watch", NOTIFY_URL="{hook.address}", NOTIFY_EMAIL="{DUTY}", OUTPUT={str(tmp_path)!r})
"""
        hook.is_open.clear()
        box.is_open.clear()
        with subprocess.Popen([sys.executable, "-c", script], cwd=checkout.ROOT) as first:
            is_sending = hook.is_stalling.wait(200) and box.is_stalling.wait(60)
            first.kill()
        assert is_sending
        hook.is_open.set()
        box.is_open.set()
        assert [(results["SHEETS"], results["MESSAGES"]) for results in (watch(), watch())] == [(0, 2), (0, 0)]
        assert len(hook.messages) == len(box.messages) == 1

    def test_a_lost_state_or_sheet_sends_nothing_twice(self, day, watch, tmp_path):
        day.publish(NOON - 600, "5-")
        watch()
        (tmp_path / "watch.json").unlink()
        next(tmp_path.glob("*/1/*.pdf")).unlink()
        results = watch()
        assert (results["SHEETS"], results["MESSAGES"]) == (1, 0)

    def test_those_who_were_told_hear_of_a_cancellation(self, day, watch, hook):
        day.publish(NOON - 600, "7")
        watch()
        day.publish(NOON - 600, "", kind="取消")
        assert [watch()["MESSAGES"] for _ in range(2)] == [2, 0]
        assert hook.messages[1]["text"].startswith("Cancelled by JMA: 2030-01-01 11:50")

    def test_one_earthquake_is_sent_too_and_the_address_can_be_a_setting(self, day, watch, hook, monkeypatch):
        monkeypatch.setenv("SEISMIC_INTENSITY_WEBHOOK", hook.address)
        day.publish(NOON - 600, "4")
        assert watch(JMA_EVENT=EVENT, NOTIFY_URL="setting")["MESSAGES"] == 2 and len(hook.messages) == 1

    def test_bad_settings_are_told_on_a_calm_day_and_cost_no_sheet(self, day, watch, monkeypatch, tmp_path):
        monkeypatch.delenv("SEISMIC_INTENSITY_SMTP")
        bad = {"NOTIFY_URL": f"hooks/{TOKEN}", "LEAST_CLASS_HERE": 5}
        warnings = watch(**bad).warnings
        for cause in ("Give the mail server", "must begin with https://", "a message goes for every sheet"):
            assert cause in warnings and cause in index(tmp_path)
        day.publish(NOON - 600, "4")
        assert watch(**bad)["SHEETS"] == 1

    def test_a_stored_message_is_sent_by_the_channel_that_failed(self, day, watch, hook, box, tmp_path):
        shutil.copytree(checkout.ROOT / "tests" / "stored" / "watch-messages-1", tmp_path, dirs_exist_ok=True)
        assert watch()["MESSAGES"] == 1 and box.recipients == [[MAYOR]] and hook.messages == []
        assert is_red(articles(tmp_path)[event_id(NOON - 300)]) and "Class 7" in index(tmp_path)
        day.publish(NOON - 600, "5-", serial=2)
        results = watch()
        assert (results["SHEETS"], results["MESSAGES"]) == (1, 0), "The stored standing is the same."


def test_a_dialog_does_not_log_the_webhook():
    inputs = {"NOTIFY_URL": f"http://127.0.0.1:9/{TOKEN}", "OUTPUT": "sheets"}
    command = algorithm("watch").asPythonCommand(inputs, QgsProcessingContext())
    assert TOKEN not in command and "'NOTIFY_URL':'setting'" in command


def test_a_town_is_told_once_it_may_have_reached_its_class_and_what_changed(day, sample, watch, hook, box, tmp_path):
    drill = json.loads(Path(sample["JMA_REPORT"]).read_text("utf-8"))
    drill["Head"]["EventID"] = EVENT
    cities = nodes(drill, "Body", "Intensity", "Observation", "Pref", "Area", "City")
    for city in cities:  # So that the map is quick.
        del city["IntensityStation"][2:]
    stations = nodes(cities, "IntensityStation")
    own = next(city for city in cities if city["Code"] == "9910400")
    del day.files["stations.json"]

    (ward,) = BaseData(Path(sample["BASE_DATA"])).municipalities(codes=["99104"]).shapes
    feature = {"type": "Feature", "properties": {"name": "Riverside"}, "geometry": json.loads(ward.asJson())}
    districts = jma.saved(tmp_path / "districts.geojson", jma.as_json(feature))

    def report(serial, own_class):
        for number, station in enumerate(stations):
            station["Int"] = "4" if number % 3 else "3"
        own["IntensityStation"][0]["Int"] = own_class
        drill["Head"]["Serial"] = str(serial)
        day.files[day.publish(NOON - 600, "4", serial=serial)] = jma.as_json(drill)
        inputs = {"BASE_DATA": sample["BASE_DATA"], "FOCUS": "99104", "FACILITIES": sample["FACILITIES"]}
        return watch(**inputs, INSPECT_AT="6弱", DISTRICTS=districts, LEAST_CLASS_HERE=8)

    assert report(1, "震度５弱以上未入電")["MESSAGES"] == 0 and "Since the last sheet" not in index(tmp_path)
    results = report(2, "6+")
    assert results["MESSAGES"] == 2
    (mail,) = box.messages
    text = hook.messages[0]["text"]
    assert text.startswith("DRILL: this is not a real earthquake.") and mail["Subject"].startswith("[DRILL]")
    (line,) = (paragraph for paragraph in text.split("\n\n") if paragraph.startswith("Since the last sheet"))
    assert "the highest class observed is 6 Upper (was 4)" in line and "now received: Synthetic" in line
    printed = subprocess.check_output(["pdftotext", "-raw", results["LAST_SHEET"], "-"], encoding="utf-8")
    assert "".join(line.split()) in "".join(printed.split()) and "Since the last sheet" in index(tmp_path)
    sheet = Path(results["LAST_SHEET"])
    attached = {part.get_filename(): part.get_content() for part in mail.iter_attachments()}
    assert attached == {name: sheet.with_name(name).read_bytes() for name in (sheet.name, f"inspection_{EVENT}_2.xlsx")}
    page = sheet.with_suffix(".html").read_text("utf-8")
    assert "Since the last sheet" in page and "Riverside" in page and "made without" not in index(tmp_path)
    links = re.findall(r'class="sheet" href="([^"]+)"', index(tmp_path))
    assert [Path(link).suffix for link in links if (tmp_path / link).is_file()] == [".pdf", ".html", ".xlsx"]
    facilities = sheet.with_name("facilities.gpkg")
    layer = QgsVectorLayer(str(facilities))
    shapes = {symbol.symbolLayer(0).properties()["name"] for symbol in layer.renderer().symbols(QgsRenderContext())}
    assert shapes == {"square"}


def test_a_bad_threshold_and_bad_districts_are_told_on_a_calm_day_and_cost_only_themselves(day, sample, tmp_path):
    elsewhere = jma.saved(tmp_path / "districts.geojson", providers.geojson([({"name": "Far"}, (130, 32, 131, 33))]))
    inputs = {"FACILITIES": sample["FACILITIES"], "INSPECT_AT": "rule", "OUTPUT": tmp_path}
    warnings = run("watch", **inputs, BASE_DATA=sample["BASE_DATA"], FOCUS="99104", DISTRICTS=elsewhere).warnings
    assert all(cause in warnings and cause in index(tmp_path) for cause in ("threshold for inspection", "No district"))
    day.publish(NOON - 600, "4")
    sheet = Path(run("watch", **inputs, DISTRICTS="gone.gpkg")["LAST_SHEET"])
    ((made,),) = WatchFolder(tmp_path).sheets().values()
    assert made.dropped == ["INSPECT_AT", "DISTRICTS"] and list(sheet.parent.glob("*.xlsx"))
