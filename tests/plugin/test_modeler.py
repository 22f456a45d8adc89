"""The shipped models, and every tool as a model's child, on a selection, and in its dialogs."""

import time
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import numpy as np
import pytest
from qgis import core
from qgis.PyQt.QtCore import QObject
from recipes import TOOLS, algorithm, every_output
from toolbox import TEMPORARY, Feedback, Raster, column, open_layer, rows, run

from scripts.harness import checkout

from seismic_intensity.gis.window.manual import build_manual


def test_records_to_wards(sample):
    outputs = every_output("recordstowards")
    results = run("recordstowards", FOLDER=sample["RECORDS"], ZONES=sample["WARDS"], CELL_SIZE=500, **outputs)
    means = column(results["wards:OUTPUT"], "mean")
    assert len(means) == 6 and means.mean() == pytest.approx(np.nanmean(Raster(results["map:MAP"]).values), abs=0.1)


def test_borings_to_placement(sample):
    results = run("boringstoplacement", FOLDER=sample["BORINGS"], COUNT=3, **every_output("boringstoplacement"))
    assert len(rows(results["sites:OUTPUT"])) == 3 and len(rows(results["ground:BORINGS"])) == 150


def test_borings_to_cokriging(sample):
    inputs = {"FOLDER": sample["BORINGS"], "INPUT": sample["STATIONS"], "FIELD": "intensity", "CELL_SIZE": 500}
    results = run("boringstocokriging", **inputs, **every_output("boringstocokriging"))
    assert Raster(results["map:OUTPUT"]).metadata["METHOD"] == "ordinary cokriging"


def test_observations_to_scenario(sample):
    inputs = {name: sample[name] for name in ("EPICENTER", "DEPTH", "MAGNITUDE")}
    inputs.update(INPUT=sample["ARRIVALS"], INTENSITY_FIELD="intensity", CELL_SIZE=2000)
    results = run("observationstoscenario", **inputs, **every_output("observationstoscenario"))
    assert len(rows(results["fault:FAULT"])) == 1 and 5 < np.nanmax(Raster(results["map:OUTPUT"]).values) < 7


def test_the_toolbox_lists_every_model_under_a_readable_name():
    for path in checkout.ROOT.glob("resources/models/*.model3"):
        model = algorithm(path.stem)
        assert model.group() == "Models" and " " in model.displayName() and model.validate()[0]
        assert not any(item.description().isupper() for item in model.parameterDefinitions())


def test_every_models_help_page_describes_it():
    build_manual()
    for path in checkout.ROOT.glob("resources/models/*.model3"):
        model = algorithm(path.stem)
        page = Path(url2pathname(urlparse(model.helpUrl()).path)).read_text("utf-8")
        assert model.displayName() in page
        assert all(item.name() in page for item in model.parameterDefinitions())


@pytest.mark.parametrize("tool", TOOLS)
def test_as_a_child_with_temporary_outputs(tool, recipes):
    import processing

    model, child = core.QgsProcessingModelAlgorithm("parent"), core.QgsProcessingModelChildAlgorithm(f"seismic:{tool}")
    child.setChildId("child")
    for name, value in recipes.inputs(tool).items():
        values = value if isinstance(value, list) else [value]
        child.addParameterSources(name, list(map(core.QgsProcessingModelChildParameterSource.fromStaticValue, values)))
    outputs = {name: core.QgsProcessingModelOutput(name) for name in every_output(tool)}
    for name, output in outputs.items():
        output.setChildId("child")
        output.setChildOutputName(name)
    child.setModelOutputs(outputs)
    model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    names = [item.name() for item in model.destinationParameterDefinitions()]
    results = processing.run(model, dict.fromkeys(names, TEMPORARY), feedback=Feedback())
    assert len(names) == len(outputs)
    for name in names:
        assert results[name].isValid() if isinstance(results[name], core.QgsMapLayer) else Path(results[name]).exists()


@pytest.mark.parametrize("tool", TOOLS)
def test_with_no_optional_output(tool, recipes):
    only_output = {"sampledata": "OUTPUT", "basedata": "OUTPUT", "watch": "OUTPUT", "mapsheet": "SHEET"}
    required = {only_output[tool]: TEMPORARY} if tool in only_output else {}
    assert not set(run(tool, **recipes.inputs(tool), **required)) & set(every_output(tool)) - set(required)


@pytest.mark.parametrize("tool", ["briefing", "mapsheet", "whatif"])
def test_a_sheet_is_a_file_to_the_next_step_of_a_model(tool):
    assert algorithm(tool).outputDefinition("SHEET").type() == "outputFile"


LAYER_INPUTS = {"scenario": "POINTS", "intensitydistribution": "ZONES", "briefing": "ZONES", "whatif": "FACILITIES"}
FILE_TOOLS = {
    "basedata",
    "watch",
    "mapsheet",
    "sampledata",
    "instrumentalintensity",
    "responsespectra",
    "importobservations",
    "importborings",
}


@pytest.mark.parametrize("tool", sorted(set(TOOLS) - FILE_TOOLS))
def test_selected_features_only(tool, recipes):
    inputs, name = recipes.inputs(tool), LAYER_INPUTS.get(tool, "INPUT")
    layer = core.QgsProject.instance().addMapLayer(open_layer(inputs[name]))
    ids = sorted(layer.allFeatureIds())
    layer.selectByIds(ids[: len(ids) * 2 // 3])
    copy = layer.materialize(core.QgsFeatureRequest().setFilterFids(layer.selectedFeatureIds()))
    output = {"OUTPUT_POINTS": TEMPORARY} if tool == "scenario" else {"OUTPUT": TEMPORARY}

    def figures(source):
        results = run(tool, **{**inputs, name: source, **output})
        counts = [value.featureCount() for value in results.values() if isinstance(value, core.QgsVectorLayer)]
        return [value for value in results.values() if isinstance(value, (int, float))] + counts

    selected = figures(core.QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True))
    assert selected == pytest.approx(figures(copy), rel=0.02, abs=1e-3) and selected != figures(inputs[name])
    core.QgsProject.instance().removeMapLayer(layer)


@pytest.mark.parametrize("tool", TOOLS)
def test_in_the_batch_dialog(tool, recipes, is_full, tmp_path, monkeypatch):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    # There is no main window, and QGIS 3.44 rejects pytest-qgis's stand-in for it.
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    dialog = BatchAlgorithmDialog(algorithm(tool).create())
    output = "SHEET" if tool == "mapsheet" else "OUTPUT"
    panel, destination = dialog.mainWidget(), algorithm(tool).parameterDefinition(output)
    dialog.show()  # A hidden one deletes itself when it has run.
    panel.btnAdvanced.setChecked(True)
    panel.checkLoadLayersOnCompletion.setChecked(False)
    # Every tool runs twice in the window, so one tool is enough to show a second row every day.
    count = 2 if is_full or tool == "kriging" else 1
    for _ in range(1, count):
        panel.addRow()
    context = core.QgsProcessingContext()
    paths = [tmp_path / f"{row}.{destination.defaultFileExtension()}" for row in range(count)]
    for row, path in enumerate(paths):
        for name, value in recipes.inputs(tool).items():
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(value, context)
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column[output]).setValue(str(path))
    dialog.runAlgorithm()
    # Newer versions run the rows as tasks, and enable the button again after the last.
    deadline = time.monotonic() + 300
    while not dialog.runButton().isEnabled() and time.monotonic() < deadline:
        core.QgsApplication.processEvents()
        time.sleep(0.01)
    log = dialog.findChild(QObject, "txtLog").toPlainText()
    dialog.hide()
    assert all(path.exists() for path in paths), log
