"""Reports and the station list from JMA's web site. JMA blocks clients that fetch a file again, so each is kept."""

from __future__ import annotations

import hashlib
import re
import time
import uuid
from pathlib import Path
from typing import Any, Callable
from urllib.parse import urljoin

from qgis.core import QgsApplication

from ..core.errors import FormatError, InputError
from ..core.i18n import listing, tr
from ..core.monitor import Monitor
from ..formats.observations import jma_report, jma_stations
from ..formats.text import plain
from ..formats.tree import nodes, read_json, text_at
from .download import DownloadError, download

_WITH_STATIONS, _REVISION = "震源・震度情報", "顕著な地震の震源要素更新のお知らせ"
_PLAIN_NAME = re.compile(r"\w[\w-]{0,100}\.json", re.ASCII)
#: Stations change a few times a year.
_STATION_LIST_DAYS = 30


def profile_folder(name: str) -> Path:
    """A folder of the plugin's own in the user's QGIS profile."""
    folder = Path(QgsApplication.qgisSettingsDirPath()) / "seismic_intensity" / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


class JmaSite:
    def __init__(self, list_address: str, stations_address: str, monitor: Monitor) -> None:
        self._list_address, self._stations_address, self._monitor = list_address, stations_address, monitor

    def reports(self, wanted: str) -> list[Path]:
        """The files that settle one earthquake, which is ``latest`` or an event's id."""
        wanted = plain(wanted).lower()
        if wanted != "latest" and not re.fullmatch(r"\d{14}", wanted):
            raise InputError(tr('Give "latest", or an event id of 14 digits such as 20260728162718.'))
        entries = nodes(
            self._fetched(
                self._list_address, lambda tree: isinstance(tree, list) and (not tree or text_at(tree, "eid"))
            )[0]
        )
        # The list has the newest first.
        last = {(text_at(entry, "eid"), text_at(entry, "ttl")): entry for entry in reversed(entries)}
        if wanted == "latest":
            standing = [
                eid
                for (eid, title), entry in last.items()
                if title == _WITH_STATIONS and text_at(entry, "ift") != "取消"
            ]
            if not standing:
                raise InputError(
                    tr("JMA lists no report with stations now. One comes about five minutes after an earthquake.")
                )
            wanted = max(standing)
            if newer := [
                eid for eid, title in last if eid > wanted and title == "震度速報" and (eid, _WITH_STATIONS) not in last
            ]:
                self._monitor.warn(
                    tr(
                        "A newer earthquake, {event}, has no report with stations yet. Run again in a few minutes.",
                        event=max(newer),
                    )
                )
        own = {title: entry for (eid, title), entry in last.items() if eid == wanted}
        if not own:
            recent = listing(sorted({eid for eid, _ in last}, reverse=True), 5)
            raise InputError(
                tr("JMA's list of recent reports has no event {event}. It has: {names}.", event=wanted, names=recent)
            )
        main = own.get(_WITH_STATIONS) or next(iter(own.values()))
        facts = {
            "event": wanted,
            "time": text_at(main, "at"),
            "region": text_at(main, "anm"),
            "magnitude": text_at(main, "mag"),
        }
        self._monitor.info(tr("Downloading event {event}: {time}, {region}, M{magnitude}.").format(**facts))
        return [self._report(entry) for entry in own.values() if entry is main or entry is own.get(_REVISION)]

    def _report(self, entry: Any) -> Path:
        name = text_at(entry, "json")
        if not _PLAIN_NAME.fullmatch(name):
            raise DownloadError(
                self._list_address,
                tr('The list names a file "{name}", which is not a plain file name.', name=name[:80]),
            )
        address, event = urljoin(self._list_address, name), text_at(entry, "eid")
        if not (path := self._kept_as(address, name)).exists():
            self._keep(
                path, address, lambda tree: jma_report.is_report(tree) and text_at(tree, "Head", "EventID") == event
            )
        return path

    def station_list(self) -> list[Path]:
        """Its file; none if it cannot be had, since a downloaded report has its own positions."""
        path = self._kept_as(self._stations_address, "stations.json")
        try:
            if not path.exists() or time.time() - path.stat().st_mtime > _STATION_LIST_DAYS * 86_400:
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
        return profile_folder(f"downloads/{hashlib.sha256(urljoin(address, '.').encode()).hexdigest()[:12]}") / name

    def _keep(self, path: Path, address: str, is_right: Callable[[Any], Any]) -> None:
        part = path.with_name(f"{uuid.uuid4().hex}.part")
        part.write_bytes(self._fetched(address, is_right)[1])
        part.replace(path)

    def _fetched(self, address: str, is_right: Callable[[Any], Any]) -> tuple[Any, bytes]:
        content = download(address, self._monitor)
        try:
            tree = read_json(content)
        except FormatError as error:
            raise DownloadError(address, tr("The reply was cut off, or is not JSON.")) from error
        if not is_right(tree):
            raise DownloadError(address, tr("The reply is not what was expected. JMA may have changed its format."))
        return tree, content
