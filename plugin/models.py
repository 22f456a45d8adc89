"""The models that the toolbox lists: a fixed id from the file, and names in the user's language."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback, QgsProcessingModelAlgorithm

from ..core.i18n import tr, translated


def _titles() -> dict[str, str]:
    return {
        "recordstowards": tr("Records to map to ward distribution"),
        "boringstoplacement": tr("Borings to station placement"),
        "boringstocokriging": tr("Stations and borings to a cokriged map"),
        "boringstosheets": tr("Borings to the sheets of ground, scenario and liquefaction"),
        "observationstoscenario": tr("Observations to fault to scenario"),
    }


def _sheet_labels() -> dict[str, str]:
    """By output: the tools' own label would not tell a model's sheets apart."""
    return {
        "ground:SHEET": tr("Sheet of the ground"),
        "scenario:SHEET": tr("Sheet of the scenario"),
        "liquefaction:SHEET": tr("Sheet of liquefaction"),
    }


class ShippedModel(QgsProcessingModelAlgorithm):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        self.fromFile(str(path))
        self.setSourceFilePath(str(path))
        for definition in self.parameterDefinitions():
            child = definition.metadata().get("_modelChildId")
            label = translated(self._output_label(definition, child) if child else definition.description())
            definition.setDescription(_sheet_labels().get(definition.name(), label))
            definition.setHelp(translated(definition.help()))

    def _output_label(self, definition: Any, child: str) -> str:
        return self.childAlgorithm(child).modelOutput(definition.metadata()["_modelChildOutputName"]).description()

    def createInstance(self) -> ShippedModel:
        return ShippedModel(self._path)

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        """An output that a later step reads is made even if the user leaves it out, which QGIS would not do."""
        children = self.childAlgorithms().values()
        sources = [source for child in children for given in child.parameterSources().values() for source in given]
        read_later = {(source.outputChildId(), source.outputName()) for source in sources}
        filled = dict(parameters)
        for child in children:
            for name, output in child.modelOutputs().items():
                key = f"{child.childId()}:{name}"
                if (child.childId(), output.childOutputName()) in read_later and not filled.get(key):
                    filled[key] = self.parameterDefinition(key).generateTemporaryDestination()
        try:
            return super().processAlgorithm(filled, context, feedback)
        except QgsProcessingException as error:
            message = str(error)
        raise QgsProcessingException(message)

    def displayName(self) -> str:
        return _titles()[self.name()]

    def group(self) -> str:
        return tr("Models")

    def groupId(self) -> str:
        return "models"

    def helpUrl(self) -> str:
        from ..gis.window.manual import page_address  # Its package needs SciPy.

        return page_address("reference/models", tr("en"))  # Each translation gives its own code.

    def shortHelpString(self) -> str:
        return tr(
            "Runs several tools in a row. To adapt it, open a copy of {path} in the graphical modeler.",
            path=self._path.name,
        )
