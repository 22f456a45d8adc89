"""One sheet of a watch: from JMA's kept files to a numbered folder, and in the window to the project."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsProject

from ....core.errors import FormatError
from ....core.i18n import tr
from ....core.japan import prefectures
from ....core.jma.recent import class_rank
from ....core.jma.watch import MadeSheet
from ....core.origin import Origin
from ....core.places.standing import Standing
from ....core.scale import JMA
from ....formats.observations import Selection, read_events
from ....formats.saved.watch_folder import WatchFolder
from ....formats.saved.watch_messages import read_standing, write_standing
from ....formats.saved.watch_readings import noted_readings
from ....gis.files.layer_reading import layer_file
from ....gis.window.layer_group import is_in_window, offer_file
from ....gis.window.main_thread import on_main_thread
from ...framework import Run
from ...outputs.foreseen import Foreseen, foreseen_problems
from ...outputs.unattended import Briefed, brief_into
from .base_data import WatchBaseData
from .outbox import Outbox

#: The inputs that are passed on to each briefing as they are.
_OWN_INPUTS = ("FOCUS", "FACILITIES", "INSPECT_AT", "DISTRICTS", "DISTRICT_NAME_FIELD", "AVS30", "LANGUAGE")
_SHAKEN = JMA.names.index("4")


class KeptReport(NamedTuple):
    """JMA's files on one earthquake, and what they say."""

    paths: list[Path]
    origin: Origin
    highest_class: str
    #: The codes of the prefectures that reached class 4, or else the highest class.
    shaken: list[str]


class JmaLists(NamedTuple):
    """The kept list of reports, and that of stations if there is one."""

    reports: Path
    stations: list[Path]


def read_kept_report(paths: list[Path], run: Run) -> KeptReport:
    reasons: list[str] = []
    events, _ = read_events(paths, Selection(), lambda _, reason: reasons.append(reason), run.muted())
    if not events:
        raise FormatError(reasons[0] if reasons else tr("The report has no stations."))
    stations = events[0].observations + events[0].unplaced
    highest = max((item.jma_class for item in stations), key=class_rank)
    least = min(class_rank(highest), _SHAKEN)
    names = {item.prefecture for item in stations if class_rank(item.jma_class) >= least}
    shaken = [code for code, name in prefectures.BY_CODE.items() if name in names]
    return KeptReport(paths, events[0].origin, highest, shaken)


class SheetMaker:
    def __init__(self, run: Run, folder: WatchFolder, base_data: WatchBaseData, outbox: Outbox) -> None:
        self._run = run
        self._folder = folder
        self._base_data = base_data
        self._outbox = outbox
        self.count = 0
        self.last_sheet = ""
        self.problems = Foreseen({}, [])

    def check_settings(self) -> None:
        """So that a mistake shows when it is made, and not on the day."""
        inputs = {**self._own_inputs(), "BASE_DATA": self._run.text("BASE_DATA")}
        self.problems = foreseen_problems(inputs, self._run.context, self._run.muted())
        for problem in self.problems.sentences:
            self._run.warn(problem)

    def can_mend(self, sheet: MadeSheet) -> bool:
        """Whether an input that the sheet was made without seems usable now."""
        own = [name for name in sheet.dropped if name in ("BASE_DATA", *_OWN_INPUTS)]
        return any(self._run.given(name) and name not in self.problems.unusable for name in own)

    def make(self, report: KeptReport, lists: JmaLists, now: float, dropped_before: Collection[str] = ()) -> Briefed:
        event = report.origin.name
        base_data = self._base_data.best_for(report.shaken)
        inputs = {
            "FILES": [str(path) for path in (*report.paths, lists.reports) if path.exists()],
            "STATION_LIST": str(lists.stations[0]) if lists.stations else None,
            "BASE_DATA": base_data.path,
            "OWN_STATIONS": self._readings(event),
            **self._own_inputs(),
        }
        earlier = self._last_standing(event)
        with self._folder.new_sheet(event) as folder:
            path = folder / f"sheet_{event}_{folder.name}.pdf"
            briefed = brief_into(path, inputs, self._run.context, self._run.part(0, 1), dropped_before, earlier)
            sheet = MadeSheet(
                origin=report.origin,
                highest_class=report.highest_class,
                number=int(folder.name),
                path=path.relative_to(self._folder.path).as_posix(),
                made=now,
                reports=[path.name for path in report.paths],
                finding=briefed.finding,
                tsunami=briefed.tsunami,
                left_out=briefed.left_out,
                warnings=briefed.run.warnings,
                shaken=report.shaken,
                lacking=base_data.lacking(report.shaken),
                dropped=briefed.dropped,
                changes=briefed.told.changes,
            )
            write_standing(self._folder.standing_in(folder), briefed.told.standing)
            self._outbox.queue_sheet(sheet, briefed.told, briefed.attachments)
            self._folder.record(sheet)
        self.count += 1
        self.last_sheet = str(path)
        self._run.info(f"{tr('The sheet is ready')}: {path}\n{briefed.finding}")
        if sheet.changes:
            self._run.info(sheet.changes)
        for warning in briefed.left_out + briefed.run.warnings:
            self._run.warn(warning)
        return briefed

    def _readings(self, event: str) -> str | None:
        try:
            return noted_readings(self._folder.of_earthquake(event))
        except FormatError as error:
            self._run.warn(str(error))
            return None

    def _last_standing(self, event: str) -> Standing | None:
        """None for the first sheet, and after one of release 0.3.0."""
        sheets = self._folder.sheets().get(event)
        if not sheets:
            return None
        return read_standing(self._folder.standing_in((self._folder.path / sheets[-1].path).parent))

    def announce(self, briefed: Briefed, *, is_foremost: bool) -> None:
        """In the window, tell of a sheet. So that a swarm does not bury the project, most stay out of it."""

        def in_window() -> None:
            if is_foremost or _has_layers_from(briefed.sheet.parents[1]):
                briefed.run.show()
            else:
                offer_file(tr("The sheet is ready"), str(briefed.sheet))

        if is_in_window(self._run.context.project()):
            on_main_thread(in_window, self._run)

    def _own_inputs(self) -> dict[str, Any]:
        return {name: self._passed_on(name) for name in _OWN_INPUTS}

    def _passed_on(self, name: str) -> Any:
        given = self._run.parameters.get(name)
        # A model's temporary layer is known to this run's context alone.
        layer = self._run.context.temporaryLayerStore().mapLayer(given) if isinstance(given, str) else None
        return given if layer is None else layer


def _has_layers_from(folder: Path) -> bool:
    return any(folder in Path(layer_file(layer)[0]).parents for layer in QgsProject.instance().mapLayers().values())
