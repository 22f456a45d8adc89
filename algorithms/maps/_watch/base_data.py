"""The base data of a watch: the user's file, and those that it gets for earthquakes elsewhere."""

from __future__ import annotations

import hashlib
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import NamedTuple

from ....core.errors import FormatError
from ....core.i18n import tr
from ....core.japan import prefectures
from ....formats.saved.watch_folder import WatchFolder
from ....gis.base_data import BaseData
from ....gis.files.folder_lock import locked
from ...framework import Run
from ...framework.child import ChildRun, reason_of
from .background import Stoppable

_CHECK_S = 0.1


class Coverage(NamedTuple):
    """A file of base data, or empty text for none, and the codes of its prefectures."""

    path: str
    prefectures: frozenset[str]
    has_ground: bool

    def lacking(self, shaken: list[str]) -> list[str]:
        return [code for code in shaken if code not in self.prefectures]


class WatchBaseData:
    """A download takes minutes, so it has a thread of its own and the looks go on. The user's file is never changed."""

    def __init__(self, run: Run, folder: WatchFolder) -> None:
        self._run = run
        self._folder = folder.base_data
        self._own = str(run.path("BASE_DATA")) if run.given("BASE_DATA") else ""
        self._is_allowed = run.switch("GET_BASE_DATA")
        self._known: dict[tuple[str, float], Coverage] = {}
        self._done: set[str] = set()
        self._monitor = Stoppable()
        self._pool = ThreadPoolExecutor(1)
        self._download: Future[None] | None = None

    def __enter__(self) -> WatchBaseData:
        return self

    def __exit__(self, *_: object) -> None:
        self._monitor.stop.set()
        self._pool.shutdown()

    @property
    def is_busy(self) -> bool:
        """From ``get`` until ``wait`` has seen the download end."""
        return self._download is not None

    def best_for(self, shaken: list[str]) -> Coverage:
        """Of the files with all of the user's prefectures, the one that lacks the fewest. The user's wins a tie."""
        own = self._coverage(self._own)
        others = [self._coverage(str(path)) for path in sorted(self._folder.glob("*.gpkg"))]
        usable = [item for item in others if item.prefectures >= own.prefectures]
        return min([own, *usable], key=lambda item: len(item.lacking(shaken)))

    def get(self, shaken: list[str]) -> None:
        """Start a download, if one is needed and allowed and none is under way."""
        if not self._is_allowed or self.is_busy or not self.best_for(shaken).lacking(shaken):
            return
        own = self._coverage(self._own)
        codes = ", ".join(sorted({*shaken, *own.prefectures}))
        if codes not in self._done:
            self._run.info(tr("Getting the base data of prefectures {codes}.", codes=codes))
            self._download = self._pool.submit(self._fetch, codes, with_ground=own.has_ground)

    def wait(self, seconds: float) -> str:
        """Wait for the download, at most so long. Return why it failed, if it did."""
        for _ in range(max(round(seconds / _CHECK_S), 1)):
            self._run.check()
            if self._download is not None and wait([self._download], _CHECK_S).done:
                error = self._download.exception()
                self._download = None
                return reason_of(error) if isinstance(error, Exception) else ""
        return ""

    def _fetch(self, codes: str, *, with_ground: bool) -> None:
        path = self._folder / f"{hashlib.sha256(codes.encode()).hexdigest()[:12]}.gpkg"
        parameters = {"PREFECTURES": list(map(int, codes.split(","))), "GROUND": with_ground, "OUTPUT": str(path)}
        with locked(self._folder / ".lock", self._monitor):
            if not _read_coverage(str(path)).prefectures:
                path.unlink(missing_ok=True)  # It may be damaged.
                ChildRun("basedata", self._run.context, self._monitor).run(parameters)
        self._done.add(codes)

    def _coverage(self, path: str) -> Coverage:
        if not Path(path).is_file():
            return Coverage(path, frozenset(), has_ground=False)
        key = (path, Path(path).stat().st_mtime)
        if key not in self._known:
            self._known[key] = _read_coverage(path)
        return self._known[key]


def _read_coverage(path: str) -> Coverage:
    """A file that cannot be read holds nothing. The briefing will say why."""
    try:
        data = BaseData(Path(path))
        return Coverage(path, data.prefectures.intersection(prefectures.BY_CODE), data.has_ground)
    except (FormatError, OSError):
        return Coverage(path, frozenset(), has_ground=False)
