"""Layer parameters that also take files which the tools read and QGIS cannot open.

QGIS checks a path by opening it with each of its providers, which print errors and may then refuse it.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterFeatureSource, QgsProcessingParameterMapLayer

from ...gis.files.layer_reading import is_text_table


class LayerOrTextTable(QgsProcessingParameterFeatureSource):
    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return is_text_table(value) or super().checkValueIsAcceptable(value, context)


class LayerOrFile(QgsProcessingParameterMapLayer):
    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        is_path = isinstance(value, str) and bool(value) and Path(value).exists()
        return is_path or super().checkValueIsAcceptable(value, context)
