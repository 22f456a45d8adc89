"""What the panel's buttons do, off the main thread. Each function ends in a Processing context and a monitor."""

from __future__ import annotations

import tempfile
import time
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from ...algorithms.framework.child import ChildRun
from ...algorithms.inputs.base_data import default_base_data_path
from ...algorithms.inputs.published import jma_site
from ...algorithms.outputs.messages import channels_of
from ...algorithms.outputs.unattended import brief_into, foreseen_problems
from ...core.errors import InputError
from ...core.i18n import in_language, tr
from ...core.japan.neighbours import NEIGHBOURS
from ...core.jma.recent import DAY_S, origin_seconds
from ...core.jma.watch import MadeSheet
from ...core.monitor import Monitor
from ...formats.observations.jma_list import RecentEarthquake, origin_of_id
from ...formats.saved.watch_folder import WatchFolder
from ...gis.web.jma_site import STRONGEST
from ...gis.window.main_thread import on_main_thread
from ...reports.sheet.message import trial_message
from ...reports.watch_index import channel_text
from .settings import PanelSettings

_LANGUAGES = ("auto", "en", "ja")
_DRILL_TOWN = "Synthetic ward 4"


class Situation(NamedTuple):
    """JMA's list, when it came, and the newest sheet of each earthquake by its id."""

    earthquakes: list[RecentEarthquake]
    heard: float | None
    failed_looks: int
    sheets: dict[str, MadeSheet]


class Outcome(NamedTuple):
    """The last sheet that was made, if one was, and what the user should know."""

    sheet: Path | None
    notices: list[str]
    situation: Situation | None


def list_earthquakes(settings: PanelSettings, context: Any, monitor: Monitor) -> Situation:
    folder = WatchFolder(settings.sheets_folder)
    earthquakes = jma_site(monitor, folder.downloads).recent()
    return Situation(earthquakes, time.time(), 0, _newest_sheets(folder))


def look(settings: PanelSettings, context: Any, monitor: Monitor) -> Outcome:
    """One look of the watch."""
    parameters = {"LEAST_CLASS": settings.least_class, "GET_BASE_DATA": settings.gets_base_data}
    return _watched(settings, {**parameters, **_message_inputs(settings)}, context, monitor)


def make_sheet(event: str, settings: PanelSettings, context: Any, monitor: Monitor) -> Outcome:
    """The watch will not make this sheet again, so a fresh earthquake gets its message here, for a look to send."""
    parameters = {"LEAST_CLASS": settings.least_class, "JMA_EVENT": event}
    is_fresh = event == STRONGEST or origin_seconds(origin_of_id(event)) > time.time() - DAY_S
    if settings.is_watching and is_fresh:
        parameters.update(_message_inputs(settings))
    return _watched(settings, parameters, context, monitor)


def sheet_from_files(paths: list[str], settings: PanelSettings, context: Any, monitor: Monitor) -> Outcome:
    site = jma_site(monitor, WatchFolder(settings.sheets_folder).downloads)
    station_list = site.station_list(may_download=False)
    inputs = {**_own_inputs(settings), "FILES": paths, "STATION_LIST": str(station_list[0]) if station_list else None}
    return _briefed(settings.sheets_folder / "from_files", inputs, context, monitor)


def practise(settings: PanelSettings, context: Any, monitor: Monitor) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        data = ChildRun("sampledata", context, monitor.part(0, 0.3)).run({"OUTPUT": folder})
        inputs = {
            "FILES": [data["JMA_REPORT"]],
            "BASE_DATA": data["BASE_DATA"],
            "FACILITIES": data["FACILITIES"],
            "FOCUS": _DRILL_TOWN,
            "LANGUAGE": settings.language,
        }
        return _briefed(settings.sheets_folder / "drills", inputs, context, monitor.part(0.3, 1))


def get_base_data(prefecture: int, context: Any, monitor: Monitor) -> list[str]:
    """For a prefecture and its neighbours. Returns the tool's warnings."""
    child = ChildRun("basedata", context, monitor)
    child.run({"PREFECTURES": [prefecture, *map(int, NEIGHBOURS[f"{prefecture:02d}"])]})
    return child.warnings


def send_test(settings: PanelSettings, context: Any, monitor: Monitor) -> list[str]:
    """A line for each channel on how it went."""
    lines = []
    for channel in channels_of(settings.webhook, settings.email):
        with in_language(_LANGUAGES[settings.language]):
            message = trial_message()
        try:
            reason = channel.send(message, Path(), [], monitor).reason
        except InputError as error:
            reason = str(error)
        name = channel_text(channel.name)
        if reason:
            lines.append("⚠ " + tr("{channel}: the message was not sent. {reason}", channel=name, reason=reason))
        else:
            lines.append(tr("{channel}: the test was sent.", channel=name))
    return lines or [tr("Give an e-mail address or a webhook first.")]


def check_settings(settings: PanelSettings, context: Any, monitor: Monitor) -> list[str]:
    return list(foreseen_problems(_own_inputs(settings), context, monitor).values())


def _own_inputs(settings: PanelSettings) -> dict[str, Any]:
    base_data = default_base_data_path()
    return {
        "BASE_DATA": str(base_data) if base_data.is_file() else None,
        "FOCUS": settings.town or None,
        "FACILITIES": settings.facilities or None,
        "LANGUAGE": settings.language,
    }


def _message_inputs(settings: PanelSettings) -> dict[str, Any]:
    return {
        "NOTIFY_EMAIL": settings.email,
        "NOTIFY_URL": settings.webhook,
        "LEAST_CLASS_HERE": settings.least_class_here,
    }


def _newest_sheets(folder: WatchFolder) -> dict[str, MadeSheet]:
    return {event: sheets[-1] for event, sheets in folder.sheets().items()}


def _watched(settings: PanelSettings, parameters: dict[str, Any], context: Any, monitor: Monitor) -> Outcome:
    folder = WatchFolder(settings.sheets_folder)
    child = ChildRun("watch", context, monitor)
    child.tool.sends_at_once = False
    results = child.run({**_own_inputs(settings), **parameters, "MINUTES": 0, "OUTPUT": str(folder.path)})
    state = folder.read_state()
    earthquakes = jma_site(monitor, folder.downloads).remembered()
    situation = Situation(earthquakes, state.heard, state.failed_looks, _newest_sheets(folder))
    return Outcome(Path(results["LAST_SHEET"]) if results["SHEETS"] else None, child.warnings, situation)


def _briefed(parent: Path, inputs: dict[str, Any], context: Any, monitor: Monitor) -> Outcome:
    """Into the next numbered folder, since the last one's files may be open."""
    folder = next(path for path in (parent / str(number) for number in count(1)) if not any(path.glob("*")))
    briefed = brief_into(folder / "sheet.pdf", inputs, context, monitor)
    on_main_thread(briefed.run.show, monitor)
    return Outcome(briefed.sheet, briefed.left_out + briefed.run.warnings, None)
