"""What the sheet's maps show, as plain values."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.measures import Measure
from ...core.origin import Origin
from ...core.places.marks import StationMarks
from ...core.scale import JMA, IntensityScale
from ...core.source import Fault
from ...reports.sheet.content import Sheet
from ..grid import Box, Grid


class MapLabel(NamedTuple):
    text: str
    lon: float
    lat: float


class ColourBand(NamedTuple):
    """The values from ``low`` up to the next band's. ``step`` is the range of a finer step within a class."""

    low: float
    colour: str
    label: str
    step: str = ""


class MapPoints(NamedTuple):
    """Points that share a symbol and a line of the legend. ``shape`` is the name of one of QGIS's simple markers."""

    label: str
    lon: Array
    lat: Array
    colour: str
    shape: str = "circle"
    size_mm: float = 1.2
    #: For readings, which have the colour of their class: a value in that class.
    reading: float | None = None


class MapStrokes(NamedTuple):
    """Short stretches of the user's lines or of their areas' borders, with the map's value at each."""

    #: Rows of longitude and latitude.
    starts: Array
    ends: Array
    values: Array
    is_border: Array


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
    listed_facilities: list[MapLabel] = field(default_factory=list)
    other_facilities: Array | None = None
    #: The intensities at which the finer steps within a class meet, for a town that is all of one class.
    step_edges: tuple[float, ...] = ()
    #: What the legend calls ``focus``.
    focus_name: str = ""
    scale: IntensityScale = JMA
    #: For a map of something else than shaking: its own bands, the lowest first, and its name for unpainted land.
    bands: Sequence[ColourBand] = ()
    blank_name: str = ""
    #: Any further points, such as borings, the top ones first.
    points: Sequence[MapPoints] = ()
    strokes: MapStrokes | None = None
    #: The districts of the reader's town.
    districts: list[QgsGeometry] = field(default_factory=list)


class MappedSheet(NamedTuple):
    """A sheet, and the map of each of its pages."""

    sheet: Sheet
    maps: Sequence[MapContent]
