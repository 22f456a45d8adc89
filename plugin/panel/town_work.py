"""The panel's work on what is the town's own: its base data, its ground map and its drills. See ``work``."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsProcessingContext

from ...algorithms.framework.child import ChildRun
from ...algorithms.inputs.base_data import default_base_data_path
from ...algorithms.outputs.unattended import outputs_beside
from ...core.errors import Cancelled, SeismicError
from ...core.i18n import tr
from ...core.japan.neighbours import NEIGHBOURS
from ...core.monitor import Monitor
from ...gis.base_data import BaseData
from ...gis.window.main_thread import on_main_thread
from .settings import PanelSettings
from .work import Outcome, briefed, next_folder, own_inputs

_DRILL_TOWN = "Synthetic ward 4"


class MadeGround(NamedTuple):
    ground_map: Path
    outcome: Outcome


def get_base_data(settings: PanelSettings, context: QgsProcessingContext, monitor: Monitor) -> list[str]:
    """The warnings of getting them for the prefecture and its neighbours. Without J-SHIS, the rest is still got."""
    codes = [settings.prefecture, *map(int, NEIGHBOURS[f"{settings.prefecture:02d}"])]
    child = ChildRun("basedata", context, monitor.part(0, 0.5) if settings.gets_ground else monitor)
    child.run({"PREFECTURES": codes})
    if not settings.gets_ground:
        return child.warnings
    try:
        return add_ground(context, monitor.part(0.5, 1))
    except Cancelled:
        raise
    except SeismicError as error:
        return [tr("J-SHIS's ground could not be added. {reason}", reason=error), *child.warnings]


def add_ground(context: QgsProcessingContext, monitor: Monitor) -> list[str]:
    """The warnings of adding J-SHIS's ground for every prefecture that the base data have."""
    codes = sorted(map(int, BaseData(default_base_data_path()).prefectures))
    child = ChildRun("basedata", context, monitor)
    child.run({"PREFECTURES": codes, "GROUND": True})
    return child.warnings


def lacks_ground() -> bool:
    """Whether there are base data that can be read, and they have no ground."""
    try:
        return default_base_data_path().is_file() and not BaseData(default_base_data_path()).has_ground
    except SeismicError:
        return False


def make_ground_map(logs: str, settings: PanelSettings, context: QgsProcessingContext, monitor: Monitor) -> MadeGround:
    """The map of a folder of logs and its sheet, in a new folder, since a watch may be reading the last one."""
    folder = next_folder(settings.sheets_folder / "ground")
    own = own_inputs(settings)
    inputs = {"FOLDER": logs, "BASE_DATA": own["BASE_DATA"], "LANGUAGE": settings.language}
    if own["BASE_DATA"]:
        inputs["FOCUS"] = own["FOCUS"]
    child = ChildRun("groundmap", context, monitor)
    results = child.run({**inputs, "OUTPUT": str(folder / "ground_map.tif"), "SHEET": str(folder / "sheet.pdf")})
    return MadeGround(Path(results["OUTPUT"]), Outcome(Path(results["SHEET"]), child.warnings, None))


def practise(settings: PanelSettings, context: QgsProcessingContext, monitor: Monitor) -> Outcome:
    """A drill beneath the user's town, on its ground and with its facilities, or else in the synthetic city."""
    drills = settings.sheets_folder / "drills"
    own = own_inputs(settings)
    if own["FOCUS"] and own["BASE_DATA"]:
        inputs = {name: value for name, value in own.items() if value is not None}
        sheet = next_folder(drills) / "sheet.pdf"
        child = ChildRun("whatif", context, monitor)
        child.run({**inputs, "IS_DRILL": True, **outputs_beside(sheet, inputs, context.project())})
        on_main_thread(child.show, monitor)
        return Outcome(sheet, child.warnings, None)
    with tempfile.TemporaryDirectory() as folder:
        data = ChildRun("sampledata", context, monitor.part(0, 0.3)).run({"OUTPUT": folder})
        inputs = {
            "FILES": [data["JMA_REPORT"]],
            "BASE_DATA": data["BASE_DATA"],
            "FACILITIES": data["FACILITIES"],
            "FOCUS": _DRILL_TOWN,
            "LANGUAGE": settings.language,
        }
        return briefed(drills, inputs, context, monitor.part(0.3, 1))
