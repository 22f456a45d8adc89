"""A briefing into a folder, for the watch and the panel. A setting that does not work costs its part, not the sheet."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsProcessingOutputLayerDefinition

from ...core.errors import Cancelled, SeismicError
from ...core.i18n import listing, tr
from ...core.japan.focus import find_focus
from ...core.monitor import Monitor
from ...gis.base_data import BaseData
from ...gis.window.layer_group import is_in_window
from ..framework.child import ChildRun, reason_of

#: The inputs to do without, from the least loss to the greatest.
_SACRIFICES = (
    ("FACILITIES",),
    ("FOCUS",),
    ("FOCUS", "FACILITIES"),
    ("BASE_DATA", "FOCUS"),
    ("BASE_DATA", "FOCUS", "FACILITIES"),
    ("STATION_LIST",),
    ("STATION_LIST", "BASE_DATA", "FOCUS", "FACILITIES"),
)


class Briefed(NamedTuple):
    run: ChildRun
    sheet: Path
    finding: str
    tsunami: str
    #: A sentence on the inputs that were not used, if there are any.
    left_out: list[str]


def brief_into(sheet: Path, inputs: Mapping[str, Any], context: Any, monitor: Monitor) -> Briefed:
    """Write the sheet, and the map and the layers beside it. If no attempt works, the last one's error is raised."""
    reasons: list[str] = []
    attempts = list(_attempts({name: value for name, value in inputs.items() if value is not None and value != ""}))
    while True:
        dropped, kept = attempts.pop(0)
        child = ChildRun("briefing", context, monitor)
        try:
            results = child.run({**kept, **_outputs(sheet, kept, context.project())})
        except Cancelled:
            raise
        except Exception as error:
            if not attempts:
                raise
            reasons.append(reason_of(error))
        else:
            tsunami = results.get("TSUNAMI") or ""
            return Briefed(child, sheet, results["FINDING"], tsunami, _left_out(child, dropped, reasons))


def foreseen_problems(base_data: str, focus: str) -> list[str]:
    """What will be missing from a sheet, to be said on a calm day."""
    try:
        places = BaseData(Path(base_data)).places() if base_data else []
        if focus and not places:
            return [tr("The sheet can show your town only with base data. Get them first.")]
        if focus:
            find_focus(focus, places)
    except (SeismicError, OSError) as error:
        return [reason_of(error)]
    return []


def _attempts(inputs: dict[str, Any]) -> Iterator[tuple[list[str], dict[str, Any]]]:
    """The names that are dropped and the inputs that are kept, first with all."""
    tried = []
    for sacrifice in ((), *_SACRIFICES):
        dropped = [name for name in inputs if name in sacrifice]
        if dropped not in tried:
            tried.append(dropped)
            yield dropped, {name: value for name, value in inputs.items() if name not in dropped}


def _outputs(sheet: Path, inputs: Mapping[str, Any], project: Any) -> dict[str, Any]:
    layers = {"OUTPUT": "map.tif", "OUTPUT_STATIONS": "stations.gpkg", "OUTPUT_ZONES": "municipalities.gpkg"}
    if "FACILITIES" in inputs:
        layers["OUTPUT_FACILITIES"] = "facilities.gpkg"
    outputs: dict[str, Any] = {"SHEET": str(sheet)}
    for name, file_name in layers.items():
        path = str(sheet.with_name(file_name))
        outputs[name] = QgsProcessingOutputLayerDefinition(path, project) if is_in_window(project) else path
    if "FACILITIES" in inputs or "BASE_DATA" in inputs:
        outputs["OUTPUT_COUNTS"] = str(sheet.with_name("counts.csv"))
    return outputs


def _left_out(child: ChildRun, dropped: list[str], reasons: list[str]) -> list[str]:
    if not dropped:
        return []
    labels = [child.tool.parameterDefinition(name).description() for name in dropped]
    notice = tr("The sheet was made without: {names}.", names=listing(labels))
    return [" ".join([notice, *dict.fromkeys(reasons)])]
