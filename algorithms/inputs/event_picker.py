"""The list of a layer's earthquakes beside ``EVENT`` in a tool's dialog. Only the dialog imports it."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsGui, QgsProcessingGui
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QLineEdit, QMenu

from ...core.i18n import tr
from ...formats.text import find_column
from ...gis.compat import none_if_null
from ...gis.features import value_as_text
from .stations import EVENT_NAMES

_MOST_LISTED = 200


class EventPicker:
    """Gives QGIS's own text widget, so that the modeler and the batch dialog stay as they are, and adds to it later.

    A QGIS that no longer has wrappers in Python never calls this, and shows the text widget alone.
    """

    def __new__(cls, parameter: Any, dialog: Any, row: int = 0, column: int = 0) -> Any:
        registry = QgsGui.processingGuiRegistry()
        kind = type(dialog).__name__
        if kind == "ModelerParametersDialog":
            wrapper = registry.createModelerParameterWidget(dialog.model, dialog.childId, parameter, dialog.context)
        else:
            types = QgsProcessingGui.WidgetType
            wrapper = registry.createParameterWidgetWrapper(
                parameter, types.Batch if kind.startswith("Batch") else types.Standard
            )
        wrapper.setDialog(dialog)
        timer = QTimer(dialog)  # It ends with the dialog, should that close first.
        timer.setSingleShot(True)
        timer.timeout.connect(partial(_add_list, dialog))
        timer.start(0)
        return wrapper


def _wrappers(dialog: Any) -> dict[str, Any]:
    """The dialog's inputs by name. The modeler has no such panel, and the batch dialog keeps rows of them."""
    panel = dialog.mainWidget() if hasattr(dialog, "mainWidget") else None
    wrappers = getattr(panel, "wrappers", None)
    return wrappers if isinstance(wrappers, dict) else {}


def _add_list(dialog: Any) -> None:
    wrappers = _wrappers(dialog)
    if "INPUT" not in wrappers or "EVENT" not in wrappers:
        return
    source = wrappers["INPUT"]
    line = wrappers["EVENT"].wrappedWidget()
    if not isinstance(line, QLineEdit):
        return
    definition = wrappers["EVENT"].parameterDefinition()
    is_folded = definition.flags() & definition.Flag.FlagAdvanced
    menu = QMenu(line)
    menu.setStyleSheet("menu-scrollable: 1")
    menu.triggered.connect(lambda action: line.setText(action.data()))
    icon = QgsApplication.getThemeIcon("/mActionArrowDown.svg")
    button = line.addAction(icon, QLineEdit.ActionPosition.TrailingPosition)
    button.setToolTip(tr("Pick one of the layer's earthquakes"))
    button.triggered.connect(lambda: menu.popup(line.mapToGlobal(line.rect().bottomLeft())))

    def refill() -> None:
        if line.text() in [action.data() for action in menu.actions()]:  # It was of the layer before.
            line.clear()
        menu.clear()
        events = _events(source.parameterValue())
        for event, label in list(events.items())[:_MOST_LISTED]:
            menu.addAction(label).setData(event)
        button.setVisible(len(events) > 1)
        # A tool that folds the choice away makes its own.
        if len(events) > 1 and not line.text() and not is_folded:
            line.setText(next(iter(events)))

    source.widgetValueHasChanged.connect(refill)
    refill()


def _events(value: Any) -> dict[str, str]:
    """Each earthquake's id and label, the newest first."""
    text = value.source.staticValue() if hasattr(value, "source") else value
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    layer = QgsProcessingUtils.mapLayerFromString(text, context) if isinstance(text, str) and text else None
    names = layer.fields().names() if isinstance(layer, QgsVectorLayer) else []
    if layer is None or (index := find_column(names, EVENT_NAMES)) is None:
        return {}
    shown = [index, *(names.index(name) for name in ("ev_region", "ev_mag") if name in names)]
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setSubsetOfAttributes(shown)
    events: dict[str, str] = {}
    is_selection = getattr(value, "selectedFeaturesOnly", False)
    for feature in (layer.getSelectedFeatures if is_selection else layer.getFeatures)(request):
        if (event := value_as_text(none_if_null(feature[index]))) and event not in events:
            events[event] = "  ".join(value_as_text(none_if_null(feature[column])) for column in shown)
    return dict(sorted(events.items(), reverse=True))
