"""Writes resources/models, or those named. Run it on QGIS 3.22, whose model files every later version opens."""

from __future__ import annotations

import sys

from qgis import core
from qgis.PyQt.QtCore import QPointF

from scripts.harness.checkout import ROOT
from scripts.harness.embedded import start

_OPTIONAL = core.QgsProcessingParameterDefinition.Flag.FlagOptional
#: Optional in their tools, which take other inputs in their place.
_REQUIRED = ("FOLDER", "BASE_DATA", "FOCUS")
Source = core.QgsProcessingModelChildParameterSource
#: For each model, its steps: an id, a tool, its inputs, and the names of the outputs that the model gives.
#: An input is None for a parameter of the model with the same name, "NAME" for one that a later step declares,
#: "step:OUTPUT" for an earlier step's output, or [value].
MODELS = {
    "recordstowards": [
        ("records", "instrumentalintensity", {"FOLDER": None}, {"OUTPUT": "STATIONS"}),
        (
            "map",
            "intensitymap",
            {
                "INPUT": "records:OUTPUT",
                "FIELD": ["i_raw"],
                "MASK": "ZONES",
                **dict.fromkeys(("EPICENTER", "DEPTH", "MAGNITUDE", "STATION_TERMS", "CELL_SIZE")),
            },
            {"OUTPUT": "MAP"},
        ),
        (
            "wards",
            "intensitydistribution",
            {
                "INPUT": "map:OUTPUT",
                "STDDEV": "map:OUTPUT_STDDEV",
                "ZONES": None,
                "STATIONS": "records:OUTPUT",
                "FIELD": ["i_raw"],
            },
            {"OUTPUT": "OUTPUT", "REPORT": "REPORT"},
        ),
    ],
    "boringstoplacement": [
        ("logs", "importborings", {"FOLDER": None}, {}),
        ("ground", "siteresponse", {"INPUT": "logs:OUTPUT", "LAYERS": "logs:OUTPUT_LAYERS"}, {"OUTPUT": "BORINGS"}),
        (
            "sites",
            "optimalplacement",
            {"INPUT": "ground:OUTPUT", "FIELD": ["f0_hz"], "COUNT": None},
            {"OUTPUT": "OUTPUT", "REPORT": "REPORT"},
        ),
    ],
    "boringstocokriging": [
        ("logs", "importborings", {"FOLDER": None}, {}),
        ("ground", "siteresponse", {"INPUT": "logs:OUTPUT", "LAYERS": "logs:OUTPUT_LAYERS"}, {}),
        (
            "map",
            "cokriging",
            {
                "SECONDARY": "ground:OUTPUT",
                "SECONDARY_FIELD": ["f0_hz"],
                **dict.fromkeys(("INPUT", "FIELD", "MASK", "CELL_SIZE")),
            },
            {"OUTPUT": "OUTPUT", "OUTPUT_STDDEV": "OUTPUT_STDDEV", "REPORT": "REPORT"},
        ),
    ],
    "boringstosheets": [
        (
            "ground",
            "groundmap",
            dict.fromkeys(("FOLDER", "BASE_DATA", "FOCUS", "LANGUAGE")),
            {"SHEET": "SHEET", "OUTPUT": "OUTPUT"},
        ),
        (
            "scenario",
            "whatif",
            {
                "AVS30": "ground:OUTPUT",
                **dict.fromkeys(("BASE_DATA", "FOCUS", "FACILITIES", "LANGUAGE")),
                **dict.fromkeys(("FAULT", "EPICENTER", "DEPTH", "MAGNITUDE", "MAGNITUDE_TYPE")),
            },
            {"SHEET": "SHEET", "OUTPUT": "OUTPUT"},
        ),
        (
            "liquefaction",
            "liquefaction",
            {
                "SHAKING": "scenario:OUTPUT",
                **dict.fromkeys(("FOLDER", "BASE_DATA", "FOCUS", "FACILITIES", "WATER_DEPTH", "LANGUAGE")),
            },
            {"SHEET": "SHEET", "OUTPUT_MAP": "OUTPUT_MAP", "OUTPUT": "OUTPUT", "REPORT": "REPORT"},
        ),
    ],
    "observationstoscenario": [
        (
            "fault",
            "faultinversion",
            dict.fromkeys(
                ("INPUT", "INTENSITY_FIELD", "PGA_FIELD", "EPICENTER", "DEPTH", "MAGNITUDE", "MAGNITUDE_TYPE", "AVS30")
            ),
            {"OUTPUT": "FAULT", "REPORT": "REPORT"},
        ),
        (
            "map",
            "scenario",
            {
                "FAULT": "fault:OUTPUT",
                **dict.fromkeys(("EPICENTER", "DEPTH", "MAGNITUDE", "MAGNITUDE_TYPE", "AVS30", "MASK", "CELL_SIZE")),
            },
            {"OUTPUT": "OUTPUT"},
        ),
    ],
}


def build(name: str, steps: list[tuple]) -> core.QgsProcessingModelAlgorithm:
    """Parameters and outputs take their labels from the tools, so the tools' translation serves."""
    model, registry = core.QgsProcessingModelAlgorithm(name, "models"), core.QgsApplication.processingRegistry()
    order = []
    for row, (step, tool_id, inputs, outputs) in enumerate(steps):
        tool, child = (
            registry.algorithmById(f"seismic:{tool_id}"),
            core.QgsProcessingModelChildAlgorithm(f"seismic:{tool_id}"),
        )
        child.setChildId(step)
        child.setDescription(tool.displayName())
        child.setPosition(QPointF(520, 80 + 200 * row))
        defaults = {
            item.name(): [item.defaultValue()]
            for item in tool.parameterDefinitions()
            if item.defaultValue() is not None
        }
        for key, value in {**defaults, **inputs}.items():
            if isinstance(value, list):
                source = Source.fromStaticValue(value[0])
            elif value and ":" in value:
                source = Source.fromChildOutput(*value.split(":"))
            else:
                source = Source.fromModelParameter(value or key)
            if value is None and key not in order:
                definition, box = tool.parameterDefinition(key).clone(), core.QgsProcessingModelParameter(key)
                definition.setMetadata({})
                if key in _REQUIRED:
                    definition.setFlags(definition.flags() & ~_OPTIONAL)
                box.setPosition(QPointF(140, 50 + 70 * len(order)))
                model.addModelParameter(definition, box)
                order.append(key)
            child.addParameterSources(key, [source])
        boxes = {}
        for number, (key, label) in enumerate(outputs.items()):
            boxes[label] = core.QgsProcessingModelOutput(label, tool.parameterDefinition(key).description())
            boxes[label].setChildId(step)
            boxes[label].setChildOutputName(key)
            boxes[label].setPosition(QPointF(840, 100 + 200 * row + 50 * number))
        child.setModelOutputs(boxes)
        model.addChildAlgorithm(child)
    model.setParameterOrder(sorted(order, key=lambda key: bool(model.parameterDefinition(key).flags() & _OPTIONAL)))
    model.updateDestinationParameters()
    return model


if __name__ == "__main__":
    start()
    for model_name in sys.argv[1:] or MODELS:
        build(model_name, MODELS[model_name]).toFile(str(ROOT / "resources" / "models" / f"{model_name}.model3"))
