"""The area that ``optimalplacement`` serves, as polygons or a town's name, and the people in it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...gis import Features
from ...gis.areas.land import polygons_in_degrees
from ...gis.areas.people import People
from ...gis.areas.zones import box_of
from ...gis.coordinates import wgs84
from ...gis.features import is_polygon
from ...gis.grid import box_around, widened
from ..framework import Run, parameters as p
from ..inputs.base_data import base_data_parameter, read_base_data, read_town
from ..inputs.population import base_population
from ..inputs.region import lies_in


def served_area_parameters() -> list[p.Declaration]:
    focus_hint = tr("A municipality's name or code in the base data, in place of an area.")
    people_hint = tr("With base data and no weight raster, the map should be best where people live.")
    return [
        p.text("FOCUS", tr("My town"), hint=focus_hint),
        p.advanced(base_data_parameter()),
        p.switch("BY_PEOPLE", tr("Weigh by people"), default=True, optional=True, advanced=True, hint=people_hint),
    ]


class ServedArea:
    """``polygons`` are ``AREA`` or the town of ``FOCUS``, and None if neither is given."""

    def __init__(self, run: Run) -> None:
        if run.given("FOCUS") and run.given("AREA"):
            raise InputError(tr("Give a town's name or an area, and not both."))
        self._run = run
        self._base = read_base_data(run)
        self._town = read_town(run, self._base)
        self.polygons = run.features("AREA") if run.given("AREA") else None
        if self._town:
            shapes = polygons_in_degrees(self._town.zones.shapes)
            self.polygons = replace(shapes, transform_context=run.transform_context)

    def may_hold_site(self, lon: Array, lat: Array) -> Array:
        """A new station must be inside the area. One to be closed may be anywhere."""
        if self.polygons is None or self._run.choice("MODE") == "close":
            return np.ones(len(lon), bool)
        is_inside = lies_in(_in_degrees(self.polygons), lon, lat)
        if not is_inside.any():
            raise InputError(tr("No candidate site lies inside the area. Check both and their CRS."))
        if outside := int((~is_inside).sum()):
            self._run.info(tr("Candidate sites outside the area, which are left out: {count}.", count=outside))
        return is_inside

    @property
    def weighs_people(self) -> bool:
        return self._base is not None and not self._run.given("WEIGHTS") and self._run.switch("BY_PEOPLE")

    def people_around(self, layer: Features) -> People | None:
        """The town's people, or else those in the box of a layer; None unless they are the weights."""
        if self._base is None or not self.weighs_people:
            return None
        shapes = [shape for shape in layer.geometries_in(wgs84()) if not shape.isEmpty()]
        corners = np.array([box_of(shape) for shape in shapes]).reshape(-1, 2)
        people = base_population(self._base, widened(box_around(*corners.T), 0, 0.3))
        return self._town.own_people(people) if people and self._town else people


def _in_degrees(layer: Features) -> list[Any]:
    return list(filter(is_polygon, layer.geometries_in(wgs84())))
