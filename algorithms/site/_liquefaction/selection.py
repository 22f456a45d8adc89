"""The logs whose columns the user wants drawn: those named, and those selected in the layer of borings."""

from __future__ import annotations

import re
from typing import Any

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProcessingUtils, QgsVectorLayer

from ....core.i18n import listing, tr
from ....formats.borings.layer_table import BORING_NAMES
from ....formats.text import find_column, identifier_key
from ....gis.features import value_as_text
from ....gis.window.main_thread import on_main_thread
from ...framework import Run, parameters as p
from .logs import Logs

_MOST_DRAWN = 50


def choice_parameter() -> Any:
    hint = tr("Names, with commas between. The report also draws the worst logs, and those selected in the borings.")
    return p.text("DRAW", tr("Logs to draw in the report"), advanced=True, hint=hint)


def chosen_logs(run: Run, logs: Logs) -> list[int]:
    """Their rows. A log goes by its name in the outputs, or else by the one written in it."""
    wanted = [name.strip() for name in re.split("[,、，\n]", run.text("DRAW")) if name.strip()]
    by_name: dict[str, list[int]] = {}
    for row, log in enumerate(logs.logs):
        by_name.setdefault(identifier_key(log.name), []).append(row)
    by_name.update({identifier_key(name): [row] for row, name in enumerate(logs.names)})
    if unknown := [name for name in wanted if identifier_key(name) not in by_name]:
        run.warn(tr("No log has these names, so they are not drawn: {names}.", names=listing(unknown)))
    found = (row for name in [*wanted, *_selected(run)] if name for row in by_name.get(identifier_key(name), ()))
    rows = list(dict.fromkeys(found))
    if len(rows) > _MOST_DRAWN:
        run.warn(tr("The first {shown} of the {count:,} chosen logs are drawn.", shown=_MOST_DRAWN, count=len(rows)))
    return rows[:_MOST_DRAWN]


def _selected(run: Run) -> list[str]:
    given = run.parameters.get("INPUT")
    if isinstance(given, QgsProcessingFeatureSourceDefinition):
        given = given.source.staticValue()
    # Only a layer that is open already can have a selection.
    is_name = isinstance(given, str)
    layer = QgsProcessingUtils.mapLayerFromString(given, run.context, allowLoadingNewLayers=False) if is_name else given
    if not isinstance(layer, QgsVectorLayer):
        return []

    def names() -> list[str]:
        column = find_column(layer.fields().names(), [*filter(None, [run.text("BORING_FIELD")]), *BORING_NAMES])
        return [] if column is None else [value_as_text(item[column]) for item in layer.getSelectedFeatures()]

    return on_main_thread(names, run)
