"""Reports and the station list from JMA's web site. Each is kept, to spare the site and to work offline."""

from __future__ import annotations

import hashlib
import re
import time
from pathlib import Path
from typing import Any, Callable
from urllib.parse import urljoin

from qgis.core import QgsApplication

from ...core.errors import FormatError, InputError
from ...core.i18n import listing, tr
from ...core.jma.recent import DAY_S
from ...core.monitor import Monitor
from ...formats.observations import jma_list, jma_report, jma_stations
from ...formats.observations.jma_list import ListedReport, RecentEarthquake
from ...formats.text import plain
from ...formats.tree import read_json, text_at
from ...formats.whole import write_whole
from ...reports.wording import earthquake_name
from .download import NOT_MODIFIED, DownloadError, download, fetch

LATEST = "latest"
STRONGEST = "strongest"
_PLAIN_NAME = re.compile(r"\w[\w-]{0,100}\.json", re.ASCII)
#: Stations change a few times a year.
_STATION_LIST_DAYS = 30


def profile_folder(name: str) -> Path:
    """A folder of the plugin's own in the user's QGIS profile."""
    folder = Path(QgsApplication.qgisSettingsDirPath()) / "seismic_intensity" / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def wanted_event(text: str) -> str:
    """``LATEST``, ``STRONGEST`` or an event's id, from what the user typed."""
    wanted = plain(text).lower()
    if wanted not in (LATEST, STRONGEST) and not jma_list.is_event_id(wanted):
        raise InputError(tr('Give "strongest", "latest", or an event id of 14 digits such as 20260728162718.'))
    return wanted


def choose_earthquake(
    wanted: str, earthquakes: list[RecentEarthquake], now: float, monitor: Monitor
) -> RecentEarthquake:
    """The earthquake that ``wanted_event`` names, of JMA's list, which has the newest first."""
    if wanted not in (LATEST, STRONGEST):
        return _with_id(wanted, earthquakes)
    ready = [item for item in earthquakes if item.has_stations]
    waiting = [item for item in earthquakes if item.awaits_report(now)]
    if not ready:
        raise InputError(tr("JMA lists no report with stations now. One comes about five minutes after an earthquake."))
    if wanted == LATEST:
        if waiting and waiting[0].origin.name > ready[0].origin.name:
            message = tr(
                "A newer earthquake, {event}, has no report with stations yet. Run again in a few minutes.",
                event=waiting[0].origin.name,
            )
            monitor.warn(message)
        return ready[0]
    if not jma_list.of_last_day(ready, now):
        monitor.warn(tr("JMA lists no report with stations in the last 24 hours, so an older earthquake is taken."))
    chosen = jma_list.strongest(jma_list.of_latest_day(ready, now) or ready)
    flashes = [item for item in earthquakes if item.is_felt and not item.has_stations and not item.same_as]
    first = jma_list.strongest([chosen, *jma_list.of_last_day(flashes, now)])
    if first.awaits_report(now):
        message = tr(
            "A stronger earthquake, {event}, has no report with stations yet. Run again in a few minutes.",
            event=first.origin.name,
        )
        monitor.warn(message)
    elif first is not chosen:
        message = tr(
            "A stronger earthquake, {event}, has only a first bulletin, without stations. Check it on JMA's site.",
            event=first.origin.name,
        )
        monitor.warn(message)
    return chosen


def _with_id(event: str, earthquakes: list[RecentEarthquake]) -> RecentEarthquake:
    names = [item.origin.name for item in earthquakes]
    if event not in names:
        raise InputError(
            tr(
                "JMA's list of recent reports has no event {event}. It has: {names}.",
                event=event,
                names=listing(names, 5),
            )
        )
    return earthquakes[names.index(event)]


class JmaSite:
    """Files are kept under ``folder``, by default in the user's profile."""

    def __init__(self, list_address: str, stations_address: str, monitor: Monitor, folder: Path | None = None) -> None:
        self._list_address = list_address
        self._stations_address = stations_address
        self._monitor = monitor
        self._folder = folder or profile_folder("downloads")

    @property
    def list_file(self) -> Path:
        """Where the list that came last is kept."""
        return self._kept_as(self._list_address, "list.json")

    def recent(self) -> list[RecentEarthquake]:
        """The earthquakes that JMA lists now, newest first. An unchanged list is not sent again."""
        path = self.list_file
        note = path.with_suffix(".headers")
        content = _kept_content(path)
        reply = fetch(self._list_address, self._monitor, headers=_conditions(note, content))
        if reply.status == NOT_MODIFIED:
            return jma_list.read_report_list(read_json(content))
        tree = _checked(reply.content, self._list_address, jma_list.is_report_list)
        try:
            write_whole(path, reply.content)
            write_whole(note, "\n".join([_digest(reply.content), reply.etag, reply.last_modified]).encode("latin-1"))
        except OSError as error:
            self._monitor.warn(tr("JMA's list came, but could not be saved: {reason}", reason=error))
        return jma_list.read_report_list(tree)

    def remembered(self) -> list[RecentEarthquake]:
        """The earthquakes of the list that came last, without the network."""
        try:
            return jma_list.read_report_list(read_json(self.list_file.read_bytes()))
        except (OSError, FormatError):
            return []

    def reports(self, earthquake: RecentEarthquake) -> list[Path]:
        """The files that settle one earthquake. A revision that cannot be had is left out."""
        origin = earthquake.origin
        if not self.is_kept(earthquake.report):
            self._monitor.info(
                tr("Downloading event {event}: {name}.", event=origin.name, name=earthquake_name(origin))
            )
        paths = [self.report(earthquake.report, origin.name)]
        if earthquake.revision:
            try:
                paths.append(self.report(earthquake.revision, origin.name))
            except DownloadError as error:
                self._monitor.warn(f"{tr('The revised hypocentre is not used.')} {error}")
        return paths

    def report(self, listed: ListedReport, event: str) -> Path:
        name = listed.file_name
        if not _PLAIN_NAME.fullmatch(name):
            raise DownloadError(
                self._list_address,
                tr('The list names a file "{name}", which is not a plain file name.', name=name[:80]),
            )
        address = urljoin(self._list_address, name)
        path = self._kept_as(address, name)

        def is_right(tree: Any) -> bool:
            return jma_report.is_report(tree) and text_at(tree, "Head", "EventID") == event

        if not _is_sound(path, is_right):
            self._keep(path, address, is_right)
        return path

    def is_kept(self, listed: ListedReport) -> bool:
        name = listed.file_name
        return bool(_PLAIN_NAME.fullmatch(name)) and self._kept_as(self._list_address, name).exists()

    def station_list(self, *, may_download: bool = True) -> list[Path]:
        """Its file; none if it cannot be had, since a downloaded report has its own positions."""
        path = self._kept_as(self._stations_address, "stations.json")
        if not _is_sound(path, jma_stations.is_json_list):
            path.unlink(missing_ok=True)
        is_due = not path.exists() or time.time() - path.stat().st_mtime > _STATION_LIST_DAYS * DAY_S
        try:
            if is_due and may_download:
                self._keep(path, self._stations_address, jma_stations.is_json_list)
        except DownloadError as error:
            outcome = (
                tr("An older station list is used.")
                if path.exists()
                else tr("There is no station list, so the stations that felt nothing are not known.")
            )
            self._monitor.warn(f"{outcome} {error}")
        return [path] if path.exists() else []

    def _kept_as(self, address: str, name: str) -> Path:
        folder = self._folder / _digest(urljoin(address, ".").encode())[:12]
        folder.mkdir(parents=True, exist_ok=True)
        return folder / name

    def _keep(self, path: Path, address: str, is_right: Callable[[Any], bool]) -> None:
        content = download(address, self._monitor)
        _checked(content, address, is_right)
        write_whole(path, content)


def _kept_content(path: Path) -> bytes:
    """Empty if the file is missing, or another program holds it."""
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _is_sound(path: Path, is_right: Callable[[Any], bool]) -> bool:
    """Whether a kept file is there and whole. A power cut can leave one full of zeros."""
    try:
        return is_right(read_json(path.read_bytes()))
    except (FileNotFoundError, FormatError):
        return False


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _conditions(note: Path, content: bytes) -> dict[str, str]:
    """The headers that ask for the list only if it has changed; none unless the note is about this content."""
    lines = _kept_content(note).decode("latin-1").split("\n")
    if lines[0] != _digest(content) or not "".join(lines).isprintable():
        return {}
    return {name: value for name, value in zip(("If-None-Match", "If-Modified-Since"), lines[1:]) if value}


def _checked(content: bytes, address: str, is_right: Callable[[Any], bool]) -> Any:
    """The JSON of a reply."""
    try:
        tree = read_json(content)
    except FormatError as error:
        raise DownloadError(address, tr("The reply was cut off, or is not JSON.")) from error
    if not is_right(tree):
        raise DownloadError(address, tr("The reply is not what was expected. JMA may have changed its format."))
    return tree
