"""Runs inside QGIS's window, for ``window_driver.py``: uses the panel as a user does, and writes down what it shows.

A step is a list of a method's name and its arguments. It ends when no task is left, unless it follows ``hurry``.
"""

from __future__ import annotations

import time
from typing import Callable
from urllib.request import ProxyHandler, build_opener

from qgis import core, utils
from qgis.PyQt.QtCore import QEvent, QMimeData, QObject, QPoint, QPointF, Qt, QThreadPool, QTimer, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices, QDragEnterEvent, QDropEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAbstractButton, QApplication, QDockWidget, QFileDialog, QLineEdit
from qgis.utils import iface

PACKAGE = "seismic_intensity"
_TICK_S = 0.02


class PanelDriver(QObject):
    def __init__(self, pause: Callable[[float], None], errors: list[str]) -> None:
        super().__init__()
        self._pause = pause
        self._errors = errors
        self._opened: list[str] = []
        self._is_hurried = False
        QDesktopServices.setUrlHandler("file", self, "note_opened")

    @pyqtSlot(QUrl)
    def note_opened(self, url: QUrl) -> None:
        self._opened.append(url.toLocalFile())

    @property
    def dock(self) -> QDockWidget | None:
        return iface.mainWindow().findChild(QDockWidget, "SeismicIntensityPanel")

    def step(self, name: str, *arguments: object) -> dict:
        waits = not self._is_hurried
        self._is_hurried = False
        getattr(self, name)(*arguments)
        longest_stall = 0.0  # In the main thread's own time, which other programs do not lengthen.
        while waits and core.QgsApplication.taskManager().countActiveTasks():
            began = time.thread_time()
            self._pause(_TICK_S)
            longest_stall = max(longest_stall, time.thread_time() - began)
        self._pause(0.3)  # Groups are made once the layers are in.
        return {"step": name, "longest_stall": longest_stall, **self._seen()}

    def _seen(self) -> dict:
        project = core.QgsProject.instance()
        seen = {
            "errors": list(self._errors),
            "opened": list(self._opened),
            "tasks": core.QgsApplication.taskManager().countActiveTasks(),
            "tree": [node.name() for node in project.layerTreeRoot().children()],
            "sources": [layer.source() for layer in project.mapLayers().values() if layer.isValid()],
            "layouts": [layout.name() for layout in project.layoutManager().layouts()],
            "bar": [f"{item.title()}: {item.text()}" for item in iface.messageBar().items()],
            "has_panel": self.dock is not None,
        }
        self._errors.clear()
        self._opened.clear()
        if self.dock is not None:
            view = self.dock.view
            rows = [view.earthquakes.item(row) for row in range(view.earthquakes.count())]
            seen.update(
                rows=[row.data(Qt.ItemDataRole.AccessibleTextRole) for row in rows],
                chosen=view.earthquakes.currentRow(),
                message=view.message.text(),
                details=view.message.toolTip(),
                offer=view.base_data_text.text(),
                town=view.form.town.text(),
                ground_map=view.form.ground_map.filePath(),
                offers_ground=view.add_ground.isVisible(),
                windows=[item.windowTitle() for item in QApplication.topLevelWidgets() if item.isVisible()],
                can_open=view.open.isEnabled(),
                is_watching=view.watch.isChecked(),
                focus=view.focusWidget().objectName() if view.focusWidget() else "",
            )
        return seen

    def wait(self) -> None:
        """Only look."""

    def hurry(self) -> None:
        self._is_hurried = True

    def tell(self, address: str) -> None:
        """Let the test's server know that this point is reached."""
        build_opener(ProxyHandler({})).open(address).close()

    def install(self, archive: str) -> None:
        import pyplugin_installer

        pyplugin_installer.instance().installFromZipFile(archive)

    def unload(self) -> None:
        utils.unloadPlugin(PACKAGE)
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def load(self) -> None:
        utils.loadPlugin(PACKAGE)
        utils.startPlugin(PACKAGE)

    def toolbar(self) -> None:
        toolbar = iface.pluginToolBar()
        QTest.mouseClick(toolbar.widgetForAction(toolbar.actions()[-1]), Qt.MouseButton.LeftButton)

    def press(self, name: str) -> None:
        button = self.dock.findChild(QAbstractButton, name)
        QTest.mouseClick(button, Qt.MouseButton.LeftButton, pos=QPoint(8, button.height() // 2))

    def keys(self, *names: str) -> None:
        for name in names:
            QTest.keyClick(self.dock.view.focusWidget(), getattr(Qt.Key, f"Key_{name}"))

    def town(self, text: str) -> None:
        self.dock.view.form.town.setText(text)
        QTest.keyClick(self.dock.view.form.town, Qt.Key.Key_Return)

    def prefecture(self, code: int) -> None:
        self.dock.view.prefecture.setCurrentIndex(code)

    def drop(self, path: str) -> None:
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(path)])
        rest = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
        QApplication.sendEvent(self.dock, QDragEnterEvent(QPoint(50, 50), *rest))
        QApplication.sendEvent(self.dock, QDropEvent(QPointF(50, 50), *rest))

    def choose(self, button: str, path: str) -> None:
        """Press a button, and answer its file dialog."""

        def answer() -> None:
            dialog = QApplication.activeModalWidget()
            if not isinstance(dialog, QFileDialog):
                QTimer.singleShot(100, answer)
                return
            name = dialog.findChild(QLineEdit, "fileNameEdit")
            name.setText(path)
            QTest.keyClick(name, Qt.Key.Key_Return)

        QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
        QTimer.singleShot(100, answer)
        self.press(button)

    def minute(self) -> None:
        """Let the time until the watch's next look pass."""
        for timer in self.dock.children():
            if isinstance(timer, QTimer) and timer.isActive():
                timer.timeout.emit()

    def threads(self, count: int) -> None:
        """As on a computer with so many cores."""
        QThreadPool.globalInstance().setMaxThreadCount(count)

    def facilities(self, path: str) -> None:
        self.dock.view.form.facilities.setFilePath(path)

    def tick(self, name: str) -> None:
        """A check box of the settings."""
        getattr(self.dock.view.form, name).click()

    def fill(self, name: str, text: str) -> None:
        """A line of the settings."""
        line = getattr(self.dock.view.form, name)
        line.setText(text)
        QTest.keyClick(line, Qt.Key.Key_Return)

    def theme(self, name: str) -> None:
        core.QgsApplication.setUITheme(name)

    def picture(self, path: str, part: str = "panel") -> None:
        """Of the panel, or of the "window"."""
        iface.messageBar().clearWidgets()
        for dock in iface.mainWindow().findChildren(QDockWidget):
            dock.setVisible(dock is self.dock or dock.objectName() == "Layers")
        self._pause(1.0)
        while iface.mapCanvas().isDrawing():
            self._pause(_TICK_S)
        (self.dock if part == "panel" else iface.mainWindow()).grab().save(path)
