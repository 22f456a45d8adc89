"""What differs between QGIS 3.22 and 4."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import Qgis, QgsField
from qgis.PyQt.QtCore import QMetaType, QVariant


def make_field(name: str, kind: type) -> QgsField:
    """A field for ``float``, ``int`` or ``str`` values."""
    if Qgis.QGIS_VERSION_INT >= 33800:
        types = {float: QMetaType.Type.Double, int: QMetaType.Type.LongLong, str: QMetaType.Type.QString}
    else:
        types = {float: QVariant.Double, int: QVariant.LongLong, str: QVariant.String}  # noqa: QGS402
    return QgsField(name, types[kind])


def none_if_null(value: Any) -> Any:
    """NULL is a null QVariant on Qt 5 and None on Qt 6."""
    return None if isinstance(value, QVariant) and value.isNull() else value


def nulls_as_none(values: Sequence[Any]) -> list[Any]:
    """``none_if_null`` for a whole column, of which most have no NULL."""
    if QVariant not in set(map(type, values)):
        return list(values)
    return [none_if_null(value) for value in values]
