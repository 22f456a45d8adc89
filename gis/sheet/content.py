"""What a page of the sheet shows, as plain values."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.measures import Measure
from ...core.origin import Origin
from ...core.places.marks import StationMarks
from ...core.source import Fault
from ...reports.sheet.content import SheetText
from ..grid import Box, Grid


class MapLabel(NamedTuple):
    text: str
    lon: float
    lat: float


@dataclass(frozen=True, eq=False)
class MapContent:
    """A page's map. ``values`` are the cells of ``grid``; ``shown`` and all shapes are in degrees."""

    grid: Grid
    values: Array
    measure: Measure
    shown: Box
    origin: Origin
    marks: StationMarks
    #: The names of places, the most important first.
    labels: list[MapLabel]
    #: Boundaries. Where there are none, the world map gives the coast.
    zones: list[QgsGeometry] = field(default_factory=list)
    fault: Fault | None = None
    #: The reader's own town, which is outlined.
    focus: list[QgsGeometry] = field(default_factory=list)
    #: The sites that the page lists, each under its number, and the others as rows of longitude and latitude.
    listed_sites: list[MapLabel] = field(default_factory=list)
    other_sites: Array | None = None
    #: The intensities at which the finer steps within a class meet, for a town that is all of one class.
    step_edges: tuple[float, ...] = ()
    #: What the legend calls ``focus``.
    focus_name: str = ""


class SheetPage(NamedTuple):
    text: SheetText
    map: MapContent
