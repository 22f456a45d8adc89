"""Fields' readable names. They travel with a layer's style, since few formats can hold them."""

from __future__ import annotations

import re

from qgis.core import QgsVectorLayer

from ..reports.field_labels import field_labels
from .features import Features
from .styles import Style


def with_aliases(features: Features, style: Style | None) -> Style:
    """An alias ends in the field's name, because dialogs show only the alias and the manual gives the name."""
    labels = field_labels()
    aliases = {item.name(): item.alias() for item in features.fields if item.alias()}
    for name in features.own_names:
        period = re.fullmatch(r"sa_([\dp]+)", name)
        if label := f"Sa {period[1].replace('p', '.')} s (gal)" if period else labels.get(name):
            aliases[name] = f"{label} [{name}]"

    def apply(layer: QgsVectorLayer) -> None:
        for index, name in enumerate(layer.fields().names()):
            if name in aliases:
                layer.setFieldAlias(index, aliases[name])
        if style and layer.isSpatial():
            style(layer)

    return apply
