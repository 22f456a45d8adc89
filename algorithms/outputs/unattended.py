"""A briefing into a folder, for the watch and the panel. A setting that does not work costs its part, not the sheet."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import Any, Callable, NamedTuple

from qgis.core import QgsProcessingOutputLayerDefinition

from ...core.errors import Cancelled, InputError, SeismicError
from ...core.i18n import listing, tr
from ...core.japan.focus import find_focus
from ...core.monitor import Monitor
from ...core.place_name import PlaceName
from ...core.places.standing import Standing
from ...gis.base_data import BaseData
from ...gis.window.layer_group import is_in_window
from ..framework import Run
from ..framework.child import ChildRun, reason_of
from ..inputs.facilities import read_facilities
from ..inputs.site import SiteInput
from .handover import Handover, Told

#: The inputs to do without, from the least loss to the greatest.
_FALLBACKS = (
    ("AVS30",),
    ("FACILITIES",),
    ("FOCUS",),
    ("FACILITIES", "AVS30"),
    ("FOCUS", "FACILITIES"),
    ("FOCUS", "FACILITIES", "AVS30"),
    ("BASE_DATA", "FOCUS"),
    ("BASE_DATA", "FOCUS", "FACILITIES"),
    ("BASE_DATA", "FOCUS", "FACILITIES", "AVS30"),
    ("STATION_LIST",),
    ("STATION_LIST", "BASE_DATA", "FOCUS", "FACILITIES", "AVS30"),
)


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
        return [self.sheet]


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
    reasons: list[str] = []
    attempts = list(_attempts(_given(inputs)))
    if dropped_before:
        attempts = [(dropped, kept) for dropped, kept in attempts if set(dropped) < set(dropped_before)]
    while True:
        dropped, kept = attempts.pop(0)
        child = ChildRun("briefing", context, monitor)
        handover = child.tool.handover = Handover(earlier)
        try:
            results = child.run({**kept, **outputs_beside(sheet, kept, context.project())})
        except Cancelled:
            raise
        except Exception as error:
            if not attempts:
                raise
            reasons.append(reason_of(error))
        else:
            tsunami = results.get("TSUNAMI") or ""
            left_out = _left_out(child, dropped, reasons)
            return Briefed(child, sheet, results["FINDING"], tsunami, left_out, dropped, handover.told)


def foreseen_problems(inputs: Mapping[str, Any], context: Any, monitor: Monitor) -> dict[str, str]:
    """Why a sheet could not use these inputs, by their names, to be said on a calm day."""
    checks: dict[str, Callable[[Run], object]] = {
        "BASE_DATA": _places,
        "FOCUS": _check_focus,
        "FACILITIES": read_facilities,
        "AVS30": lambda run: SiteInput(run, with_base_data=False).check_raster(),
    }
    problems = {}
    with ChildRun("briefing", context, monitor).reading(_given(inputs)) as run:
        for name in filter(run.given, checks):
            try:
                checks[name](run)
            except Cancelled:
                raise
            except (SeismicError, OSError) as error:
                problems[name] = reason_of(error)
    return problems


def _places(run: Run) -> list[PlaceName]:
    return BaseData(run.path("BASE_DATA")).places() if run.given("BASE_DATA") else []


def _check_focus(run: Run) -> None:
    places = _places(run)
    if not places:
        raise InputError(tr("The sheet can show your town only with base data. Get them first."))
    find_focus(run.text("FOCUS"), places)


def _given(inputs: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in inputs.items() if value is not None and value != ""}


def _attempts(inputs: dict[str, Any]) -> Iterator[tuple[list[str], dict[str, Any]]]:
    """The names that are dropped and the inputs that are kept, first with all."""
    tried = []
    # Each is tried with the own readings, and then without them.
    for fallback, readings in product(((), *_FALLBACKS), ((), ("OWN_STATIONS",))):
        dropped = [name for name in inputs if name in (*fallback, *readings)]
        if dropped not in tried:
            tried.append(dropped)
            yield dropped, {name: value for name, value in inputs.items() if name not in dropped}


def outputs_beside(sheet: Path, inputs: Mapping[str, Any], project: Any) -> dict[str, Any]:
    """The parameters that put a sheet's map and layers in its folder, and in the window load them."""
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
