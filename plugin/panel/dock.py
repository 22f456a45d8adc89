"""The dock: which work each control starts, and what is shown when it ends."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFileDialog, QFrame, QScrollArea, QWidget

from ...algorithms.framework.child import reason_of
from ...algorithms.inputs.base_data import default_base_data_path
from ...core.errors import Cancelled
from ...core.i18n import tr
from ...core.jma.watch import pause_after
from ...formats.saved.watch_folder import WatchFolder
from ...gis.web.download import DownloadError
from ...reports.watch_index import cancelled_notice, heard_text
from ...reports.wording import earthquake_name
from . import town_work, work
from .settings import PanelSettings
from .tasks import PanelTasks, Work
from .view import PanelView

_LIST = "list"
_LOOK = "look"
_SHEET = "sheet"
_BASE_DATA = "base data"
_CHECK = "check"
_TEST = "test"


class Panel(QgsDockWidget):
    """It uses the network only after ``refresh``, a button, or if the watch was left on."""

    def __init__(self, iface: Any) -> None:
        super().__init__(tr("Seismic Intensity"), iface.mainWindow())
        self.setObjectName("SeismicIntensityPanel")
        self.setAcceptDrops(True)
        self._iface = iface
        self._settings = PanelSettings.load()
        self._situation = work.Situation([], None, 0, {})
        self._tasks = PanelTasks(self._tasks_changed)
        self._is_saying_trouble = False
        self._is_look_due = False
        #: The sheet of a drill or of dropped files, until the panel turns to an earthquake of the list.
        self._unlisted_sheet: Path | None = None
        #: The files that were dropped, until then too.
        self._dropped: list[str] = []
        self._lacks_ground = town_work.lacks_ground()
        self._what_if: QWidget | None = None
        self._next_look = QTimer(self)
        self._next_look.setTimerType(Qt.TimerType.PreciseTimer)
        self._next_look.timeout.connect(self._look)
        self.view = PanelView(self._settings)
        scroll = QScrollArea()
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setWidget(self.view)
        self.setWidget(scroll)
        self.setMinimumWidth(self.view.minimumSizeHint().width() + scroll.verticalScrollBar().sizeHint().width())
        self._connect()
        self.view.say(tr("You can also drop a report's file here."))
        self.view.watch.setChecked(self._settings.is_watching)
        self._update()

    def _connect(self) -> None:
        view = self.view
        view.refresh.clicked.connect(self.refresh)
        view.earthquakes.currentRowChanged.connect(self._turn_to_list)
        view.earthquakes.itemClicked.connect(self._turn_to_list)
        view.earthquakes.itemActivated.connect(self._make)
        view.make.clicked.connect(self._make)
        view.cancel.clicked.connect(self._cancel)
        view.open.clicked.connect(lambda: self._open(self._chosen_sheet()))
        view.all_sheets.clicked.connect(self._open_index)
        view.practise.clicked.connect(lambda: self._start_sheet(partial(town_work.practise, self._remember())))
        view.readings.clicked.connect(self._ask_for_readings)
        view.what_if.clicked.connect(self._open_what_if)
        view.borings.clicked.connect(self._ask_for_borings)
        view.add_ground.clicked.connect(lambda: self._start_base_data(town_work.add_ground))
        view.watch.toggled.connect(self._switch_watch)
        view.prefecture.currentIndexChanged.connect(self._update)
        view.get_base_data.clicked.connect(self._get_base_data)
        view.form.send_test.clicked.connect(self._send_test)
        view.form.changed.connect(self._settings_changed)

    def stop(self) -> None:
        self._next_look.stop()
        self._tasks.stop()

    def _remember(self) -> PanelSettings:
        view = self.view
        settings = view.form.applied_to(self._settings)
        self._settings = replace(
            settings, prefecture=view.prefecture.currentIndex(), is_watching=view.watch.isChecked()
        )
        self._settings.save()
        return self._settings

    def _settings_changed(self) -> None:
        before = self._settings
        after = self._remember()
        if work.own_inputs(before) != work.own_inputs(after):
            self._say("")
            self._check_settings()

    def _check_settings(self) -> None:
        checking = partial(work.check_settings, self._settings)
        self._tasks.start(_CHECK, tr("Settings"), checking, self._say_problems, self._failed)

    def _send_test(self) -> None:
        self._say(tr("Sending a test…"))
        sending = partial(work.send_test, self._remember())
        self._tasks.start(_TEST, tr("Send a test"), sending, lambda lines: self._say("\n".join(lines)), self._failed)

    def _say_problems(self, problems: list[str]) -> None:
        if problems:
            self._say("\n".join(f"⚠ {problem}" for problem in dict.fromkeys(problems)))

    def _tasks_changed(self) -> None:
        self._update()
        if self._is_look_due and not self._tasks.of_kind(_LOOK, _SHEET):
            self._look()

    def _turn_to_list(self) -> None:
        self._unlisted_sheet = None
        self._dropped = []
        self._update()

    def _update(self) -> None:
        view = self.view
        view.busy.setVisible(bool(self._tasks.of_kind(_SHEET, _BASE_DATA)))
        view.form.send_test.setEnabled(not self._tasks.of_kind(_TEST))
        view.open.setEnabled(self._chosen_sheet() is not None)
        view.get_base_data.setEnabled(view.prefecture.currentIndex() > 0 and not self._tasks.of_kind(_BASE_DATA))
        view.heard.setText(tr("Asking JMA…") if self._tasks.of_kind(_LIST) else heard_text(self._situation.heard))
        view.readings.setEnabled(bool(self._dropped or view.earthquakes.chosen))
        view.add_ground.setVisible(self._lacks_ground)
        view.add_ground.setEnabled(not self._tasks.of_kind(_BASE_DATA))
        if self._lacks_ground:
            view.base_data_text.setText(tr("The base data is ready. With J-SHIS's ground, the maps are more accurate."))
        elif default_base_data_path().is_file():
            view.base_data_text.setText(tr("The base data is ready."))
        else:
            view.base_data_text.setText(
                tr("To count people and map your town, get the base data of your prefecture and its neighbours once.")
            )

    # JMA's list and the watch

    def refresh(self) -> None:
        if not self._tasks.of_kind(_LIST):
            listing = partial(work.list_earthquakes, self._remember())
            self._tasks.start(_LIST, tr("Asking JMA…"), listing, self._listed, self._look_failed)

    def _listed(self, situation: work.Situation) -> None:
        if self._is_saying_trouble:
            self._say("")
        self._show(situation)

    def _show(self, situation: work.Situation) -> None:
        standing = {item.origin.name for item in self._situation.earthquakes if not item.is_cancelled}
        for item in situation.earthquakes:
            if item.is_cancelled and item.origin.name in standing & situation.sheets.keys():
                self._iface.messageBar().pushWarning(earthquake_name(item.origin), cancelled_notice())
        self._situation = situation
        self.view.earthquakes.fill(situation.earthquakes, situation.sheets)
        self._update()

    def _switch_watch(self) -> None:
        if self._remember().is_watching:
            self._look()
        else:
            self._next_look.stop()
            self._is_look_due = False
            self._tasks.cancel(_LOOK)

    def _look(self) -> None:
        self._next_look.start(round(1000 * pause_after(0)))
        self._is_look_due = bool(self._tasks.of_kind(_LOOK, _SHEET))  # Then it waits its turn.
        if not self._is_look_due:
            title = tr("Watch JMA and make the sheets")
            self._tasks.start(_LOOK, title, partial(work.look, self._settings), self._looked, self._look_failed)

    def _looked(self, outcome: work.Outcome) -> None:
        if outcome.situation is None:
            return
        self._listed(outcome.situation)
        if outcome.situation.failed_looks:
            self._say_trouble(_unreachable(), "\n".join(outcome.notices))
            if self._settings.is_watching:
                self._next_look.start(round(1000 * pause_after(outcome.situation.failed_looks)))
        elif outcome.sheet:
            self._say_ready(outcome)
        elif outcome.notices:
            self._say_trouble(outcome.notices[-1], "\n".join(outcome.notices))

    def _look_failed(self, error: Exception) -> None:
        if isinstance(error, DownloadError):
            self._say_trouble(_unreachable(), error.reason)
        elif not isinstance(error, Cancelled):
            self._say_trouble(reason_of(error), "")

    # Sheets

    def _make(self) -> None:
        self._dropped = []
        self._start_sheet(partial(work.make_sheet, self.view.earthquakes.wanted, self._remember()))

    def dragEnterEvent(self, event: Any) -> None:
        if _dropped_files(event):
            event.acceptProposedAction()

    def dropEvent(self, event: Any) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)  # After a move, the file manager would delete the file.
        event.accept()
        self._dropped = _dropped_files(event)
        self._start_sheet(partial(work.sheet_from_files, self._dropped, None, self._remember()))

    def _ask_for_readings(self) -> None:
        path, _ = QFileDialog.getOpenFileName(self, tr("My own readings"))
        chosen = self.view.earthquakes.chosen
        if path and self._dropped:
            self._start_sheet(partial(work.sheet_from_files, self._dropped, path, self._remember()))
        elif path and chosen:
            self._start_sheet(partial(work.add_readings, chosen.origin.name, path, self._remember()))

    def _open_what_if(self) -> None:
        from processing import createAlgorithmDialog  # Processing may be loaded after this plugin.

        inputs = {name: value for name, value in work.own_inputs(self._remember()).items() if value is not None}
        self._what_if = createAlgorithmDialog("seismic:whatif", inputs)
        self._what_if.show()

    def _ask_for_borings(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, tr("Folder of boring logs")):
            self._start_sheet(partial(town_work.make_ground_map, folder, self._remember()), self._made_ground_map)

    def _made_ground_map(self, made: town_work.MadeGround) -> None:
        self.view.form.ground_map.setFilePath(str(made.ground_map))
        self._made(made.outcome)

    def _start_sheet(self, making: Work, made: Callable[[Any], None] | None = None) -> None:
        if self._tasks.of_kind(_SHEET):
            self._say(tr("Another sheet is being made. Try again when it is ready."))
            return
        self._say(tr("Making the sheet…"))
        self._follow(self._tasks.start(_SHEET, tr("Making the sheet…"), making, made or self._made, self._failed))

    def _made(self, outcome: work.Outcome) -> None:
        if outcome.situation:
            self._show(outcome.situation)
        self._say_ready(outcome)
        self._open(outcome.sheet)
        settings = self._settings
        if outcome.situation and settings.is_watching and (settings.email or settings.webhook):
            self._look()  # It sends the sheet's message.

    def _chosen_sheet(self) -> Path | None:
        """Of a listed earthquake, none unless it is from the newest report."""
        if self._unlisted_sheet:
            return self._unlisted_sheet
        chosen = self.view.earthquakes.chosen
        sheet = self._situation.sheets.get(chosen.origin.name) if chosen else None
        if chosen and sheet and chosen.is_told_by(sheet.reports):
            return self._settings.sheets_folder / sheet.path
        return None

    def _open_index(self) -> None:
        folder = WatchFolder(self._settings.sheets_folder)
        self._open(folder.index if folder.index.exists() else folder.path)

    def _open(self, path: Path | None) -> None:
        if path is not None and not (path.exists() and QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))):
            self._say(tr("{path} could not be opened: check that it exists and that a viewer is installed.", path=path))

    # Base data

    def _get_base_data(self) -> None:
        self._start_base_data(partial(town_work.get_base_data, self._remember()))

    def _start_base_data(self, getting: Work) -> None:
        self._say(tr("Getting the base data, which can take some minutes…"))
        self._follow(self._tasks.start(_BASE_DATA, tr("Get base data"), getting, self._got_base_data, self._failed))

    def _got_base_data(self, warnings: list[str]) -> None:
        self._lacks_ground = town_work.lacks_ground()
        self._update()
        self._say(" ".join([tr("The base data is ready."), *warnings[:1]]), "\n".join(warnings))
        self._check_settings()

    # Progress and messages

    def _follow(self, task: Any) -> None:
        self.view.progress.setValue(0)
        task.progressChanged.connect(self._show_progress)

    def _show_progress(self, percent: float) -> None:
        self.view.progress.setValue(round(percent))

    def _cancel(self) -> None:
        self._tasks.cancel(_SHEET if self._tasks.of_kind(_SHEET) else _BASE_DATA)

    def _failed(self, error: Exception) -> None:
        self._say(tr("Cancelled.") if isinstance(error, Cancelled) else f"⚠ {reason_of(error)}")

    def _say_ready(self, outcome: work.Outcome) -> None:
        self._unlisted_sheet = None if outcome.situation else outcome.sheet
        self._update()
        lines = [tr("The sheet is ready"), *(f"⚠ {notice}" for notice in outcome.notices[:2])]
        if len(outcome.notices) > 2:
            lines.append(tr("Point here to read all {count} warnings.", count=len(outcome.notices)))
        self._say("\n".join(lines), "\n".join(outcome.notices))

    def _say(self, text: str, details: str = "") -> None:
        self._is_saying_trouble = False
        self.view.say(text, details)

    def _say_trouble(self, text: str, details: str) -> None:
        """It stays until JMA is heard from."""
        self._say(f"⚠ {text}", details)
        self._is_saying_trouble = True


def _unreachable() -> str:
    return tr("JMA's list could not be fetched: check the connection and press Refresh, or drop a report's file here.")


def _dropped_files(event: Any) -> list[str]:
    return [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
