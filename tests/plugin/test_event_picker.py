"""The list of earthquakes appears in any dialog that has the inputs, whatever its class is called."""

import pytest
from qgis import core, gui
from qgis.PyQt.QtWidgets import QMenu
from recipes import algorithm
from toolbox import points


@pytest.mark.parametrize("class_name", ["AlgorithmDialog", "AlgorithmWidget"])
def test_the_newest_earthquake_is_offered_first(class_name, monkeypatch):
    dialogs = pytest.importorskip("processing.gui.AlgorithmDialog")
    # There is no main window, and the panel rejects pytest-qgis's stand-in for it.
    for module in ("AlgorithmDialog", "ParametersPanel"):
        monkeypatch.setattr(f"processing.gui.{module}.iface", None, raising=False)
    layer = points([135, 136], [35, 35], event=["2030-01", "2030-02"], intensity=[4.0, 5.0])
    core.QgsProject.instance().addMapLayer(layer)
    dialog = type(class_name, (dialogs.AlgorithmDialog,), {})(algorithm("intensitymap").create())
    core.QgsApplication.processEvents()
    wrappers = dialog.mainWidget().wrappers
    wrappers["INPUT"].setParameterValue(layer.id(), core.QgsProcessingContext())
    line = wrappers["EVENT"].wrappedWidget()
    assert [action.data() for action in line.findChild(QMenu).actions()] == ["2030-02", "2030-01"]
    core.QgsProject.instance().removeMapLayer(layer)


def test_a_qgis_that_takes_every_widget_from_its_registry_shows_a_plain_text():
    parameter = algorithm("intensitymap").parameterDefinition("EVENT")
    registry = gui.QgsGui.processingGuiRegistry()
    wrapper = registry.createParameterWidgetWrapper(parameter, gui.QgsProcessingGui.WidgetType.Standard)
    context = core.QgsProcessingContext()
    line = wrapper.createWrappedWidget(context)
    line.setText("2030-01")
    assert wrapper.parameterValue() == "2030-01"
