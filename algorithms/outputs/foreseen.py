"""What a briefing would say of the user's own inputs, found on a calm day."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable, NamedTuple

from qgis.core import QgsProcessingContext

from ...core.errors import Cancelled, InputError, SeismicError
from ...core.i18n import tr
from ...core.japan.focus import find_focus
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.place_name import PlaceName
from ...core.scale import JMA
from ...gis.areas.districts import parts_in_town
from ...gis.base_data import BaseData
from ...gis.coordinates import wgs84
from ..framework import Run
from ..framework.child import ChildRun, reason_of
from ..inputs.facilities import read_facilities, read_inspect_at
from ..inputs.site import SiteInput


class Foreseen(NamedTuple):
    #: Why inputs cannot be used, by their names.
    unusable: dict[str, str]
    warnings: list[str]

    @property
    def sentences(self) -> list[str]:
        return list(dict.fromkeys([*self.unusable.values(), *self.warnings]))


def foreseen_problems(inputs: Mapping[str, Any], context: QgsProcessingContext, monitor: Monitor) -> Foreseen:
    unusable: dict[str, str] = {}
    with ChildRun("briefing", context, monitor).reading(dict(inputs)) as run:
        checks: dict[str, Callable[[], object]] = {
            "BASE_DATA": lambda: _places(run),
            "FOCUS": lambda: _check_focus(run),
            "FACILITIES": lambda: read_facilities(run),
            "INSPECT_AT": lambda: None if "FACILITIES" in unusable else _check_thresholds(run),
            "DISTRICTS": lambda: _check_districts(run, has_town=run.given("FOCUS") and "FOCUS" not in unusable),
            "AVS30": lambda: SiteInput(run, with_base_data=False).check_raster(),
        }
        for name in filter(run.given, checks):
            try:
                checks[name]()
            except Cancelled:
                raise
            except (SeismicError, OSError) as error:
                unusable[name] = reason_of(error)
        return Foreseen(unusable, run.warnings)


def _places(run: Run) -> list[PlaceName]:
    return BaseData(run.path("BASE_DATA")).places() if run.given("BASE_DATA") else []


def _check_focus(run: Run) -> None:
    places = _places(run)
    if not places:
        raise InputError(tr("The sheet can show your town only with base data. Get them first."))
    find_focus(run.text("FOCUS"), places)


def _check_thresholds(run: Run) -> None:
    if inspect_at := read_inspect_at(run, read_facilities(run) if run.given("FACILITIES") else None):
        inspect_at.thresholds(Measure.INTENSITY, JMA, run)


def _check_districts(run: Run, *, has_town: bool) -> None:
    layer = run.features("DISTRICTS")
    run.field("DISTRICT_NAME_FIELD", layer)
    shapes = layer.geometries_in(wgs84())
    if not has_town:
        return
    places = _places(run)
    focus = find_focus(run.text("FOCUS"), places)
    town = BaseData(run.path("BASE_DATA")).municipalities(codes=[places[number].code for number in focus.members])
    if len(parts_in_town(shapes, town.shapes).rows) == 0:
        message = tr(
            'No district of "{layer}" lies in {town}. Check the layer and its CRS.',
            layer=layer.label,
            town=focus.place.name,
        )
        raise InputError(message)
