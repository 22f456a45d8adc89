"""A briefing into a folder, for the watch and the panel. A setting that does not work costs its part, not the sheet."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsProcessingOutputLayerDefinition

from ...core.errors import Cancelled
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ...core.places.standing import Standing
from ...formats.saved.watch_folder import list_beside, page_beside
from ...gis.window.layer_group import is_in_window
from ..framework.child import ChildRun, reason_of
from .foreseen import foreseen_problems
from .handover import Handover, Told

#: The inputs to do without, from the least loss to the greatest.
_FALLBACKS = (
    ("AVS30",),
    ("DISTRICTS",),
    ("FACILITIES",),
    ("FOCUS",),
    ("FACILITIES", "AVS30"),
    ("FOCUS", "FACILITIES"),
    ("FOCUS", "FACILITIES", "AVS30", "DISTRICTS"),
    ("BASE_DATA", "FOCUS"),
    ("BASE_DATA", "FOCUS", "FACILITIES"),
    ("BASE_DATA", "FOCUS", "FACILITIES", "AVS30", "DISTRICTS"),
    ("STATION_LIST",),
    ("STATION_LIST", "BASE_DATA", "FOCUS", "FACILITIES", "AVS30", "DISTRICTS"),
)
#: The inputs that mean nothing without another.
_PARTS_OF = {"INSPECT_AT": "FACILITIES", "DISTRICT_NAME_FIELD": "DISTRICTS"}


class Briefed(NamedTuple):
    run: ChildRun
    sheet: Path
    finding: str
    tsunami: str
    #: A sentence on the inputs that were not used, if there are any.
    left_out: list[str]
    #: Their names.
    dropped: list[str]
    told: Told

    @property
    def attachments(self) -> list[Path]:
        """The files that go with an e-mail."""
        return list(filter(Path.is_file, [self.sheet, list_beside(self.sheet)]))


def brief_into(
    sheet: Path,
    inputs: Mapping[str, Any],
    context: Any,
    monitor: Monitor,
    dropped_before: Collection[str] = (),
    earlier: Standing | None = None,
) -> Briefed:
    """Write the sheet, and the map and the layers beside it. If no attempt works, the last one's error is raised.

    A sheet that is made again to mend one without ``dropped_before`` must do without fewer inputs than that.
    With the standing of an ``earlier`` sheet of the earthquake, it says what has changed.
    """
    given = _given(inputs)
    reasons: list[str] = []
    failure = Exception()
    for dropped in _attempts(given, context, monitor):
        kept = _without(given, dropped)
        if dropped_before and not kept.keys() > _without(given, dropped_before).keys():
            continue
        child = ChildRun("briefing", context, monitor)
        handover = child.tool.handover = Handover(earlier)
        try:
            results = child.run({**kept, **outputs_beside(sheet, kept, context.project())})
        except Cancelled:
            raise
        except Exception as error:
            failure = error.with_traceback(None)  # Which would keep the run's arrays.
            reasons.append(reason_of(error))
        else:
            tsunami = results.get("TSUNAMI") or ""
            left_out = _left_out(child, dropped, reasons)
            return Briefed(child, sheet, results["FINDING"], tsunami, left_out, dropped, handover.told)
    raise failure


def _given(inputs: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in inputs.items() if value is not None and value != ""}


def _attempts(inputs: dict[str, Any], context: Any, monitor: Monitor) -> Iterator[list[str]]:
    """The names of the inputs to do without: none, then those that are found unusable, and then ever more."""
    tried: list[list[str]] = [[]]
    yield []
    unusable = foreseen_problems(inputs, context, monitor).unusable
    # Each is tried with the own readings, and then without them.
    for fallback, readings in product(((), *_FALLBACKS), ((), ("OWN_STATIONS",))):
        dropped = [name for name in inputs if name in (*unusable, *fallback, *readings)]
        if dropped not in tried:
            tried.append(dropped)
            yield dropped


def _without(inputs: dict[str, Any], dropped: Collection[str]) -> dict[str, Any]:
    return {name: value for name, value in inputs.items() if name not in dropped and _PARTS_OF.get(name) not in dropped}


def outputs_beside(sheet: Path, inputs: Mapping[str, Any], project: Any) -> dict[str, Any]:
    """The parameters that put a sheet's page, list, map and layers in its folder, and in the window load the layers."""
    layers = {"OUTPUT": "map.tif", "OUTPUT_STATIONS": "stations.gpkg", "OUTPUT_ZONES": "municipalities.gpkg"}
    if "FACILITIES" in inputs:
        layers["OUTPUT_FACILITIES"] = "facilities.gpkg"
    outputs: dict[str, Any] = {"SHEET": str(sheet), "PHONE_PAGE": str(page_beside(sheet))}
    if "FACILITIES" in inputs:
        outputs["INSPECTION_LIST"] = str(list_beside(sheet))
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
