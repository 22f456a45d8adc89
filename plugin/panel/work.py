"""What the panel's buttons do, off the main thread. Each function ends in a Processing context and a monitor."""

from __future__ import annotations

import time
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from ...algorithms.framework.child import ChildRun
from ...algorithms.inputs.base_data import default_base_data_path
from ...algorithms.inputs.published import jma_site
from ...algorithms.outputs.foreseen import foreseen_problems
from ...algorithms.outputs.messages import channels_of
from ...algorithms.outputs.unattended import brief_into
from ...core.errors import InputError
from ...core.i18n import in_language, tr
from ...core.jma.recent import DAY_S, origin_seconds
from ...core.jma.watch import MadeSheet
from ...core.monitor import Monitor
from ...formats.observations.jma_list import RecentEarthquake, origin_of_id
from ...formats.saved.watch_folder import WatchFolder
from ...formats.saved.watch_readings import note_readings
from ...gis.web.jma_site import STRONGEST
from ...gis.window.main_thread import on_main_thread
from ...reports.sheet.forms.message import trial_message
from ...reports.watch_index import channel_text
from .settings import PanelSettings

_LANGUAGES = ("auto", "en", "ja")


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


def sheet_from_files(
    paths: list[str], readings: str | None, settings: PanelSettings, context: Any, monitor: Monitor
) -> Outcome:
    site = jma_site(monitor, WatchFolder(settings.sheets_folder).downloads)
    station_list = site.station_list(may_download=False)
    inputs = {**own_inputs(settings), "FILES": paths, "STATION_LIST": str(station_list[0]) if station_list else None}
    return briefed(settings.sheets_folder / "from_files", {**inputs, "OWN_STATIONS": readings}, context, monitor)


def add_readings(event: str, readings: str, settings: PanelSettings, context: Any, monitor: Monitor) -> Outcome:
    """A new sheet of a listed earthquake. Its later sheets have the readings too."""
    note_readings(WatchFolder(settings.sheets_folder).of_earthquake(event), readings)
    return make_sheet(event, settings, context, monitor)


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
    return foreseen_problems(own_inputs(settings), context, monitor).sentences


def own_inputs(settings: PanelSettings) -> dict[str, Any]:
    base_data = default_base_data_path()
    return {
        "BASE_DATA": str(base_data) if base_data.is_file() else None,
        "FOCUS": settings.town or None,
        "FACILITIES": settings.facilities or None,
        "INSPECT_AT": settings.inspect_at or None,
        "DISTRICTS": settings.districts or None,
        "AVS30": settings.ground_map or None,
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
    results = child.run({**own_inputs(settings), **parameters, "MINUTES": 0, "OUTPUT": str(folder.path)})
    state = folder.read_state()
    earthquakes = jma_site(monitor, folder.downloads).remembered()
    situation = Situation(earthquakes, state.heard, state.failed_looks, _newest_sheets(folder))
    return Outcome(Path(results["LAST_SHEET"]) if results["SHEETS"] else None, child.warnings, situation)


def next_folder(parent: Path) -> Path:
    """The next numbered folder, since the last one's files may be open."""
    return next(path for path in (parent / str(number) for number in count(1)) if not any(path.glob("*")))


def briefed(parent: Path, inputs: dict[str, Any], context: Any, monitor: Monitor) -> Outcome:
    made = brief_into(next_folder(parent) / "sheet.pdf", inputs, context, monitor)
    on_main_thread(made.run.show, monitor)
    return Outcome(made.sheet, made.left_out + made.run.warnings, None)
