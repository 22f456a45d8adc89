"""A field of shaking: an estimate at any locations, and draws of its correlated errors.

It is all that painting, counting and telling know of a map, whether that rests on many stations, on a source alone or
on a raster that was read.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, Callable, NamedTuple, Protocol

import numpy as np

from ..arrays import Array
from ..estimate import Estimate
from ..measures import Measure
from ..scale import JMA, IntensityScale
from ..source import Source
from ..source.relations import Relation
from .trust import Trust

_NO_ROWS: Array = np.empty(0, int)


class Located(Protocol):
    """Coordinates in degrees. ``gis.Locations`` are such, and can also be looked up in rasters."""

    lon: Array
    lat: Array

    def take(self, rows: Array) -> Located: ...


#: For longitudes and latitudes, the cells that they lie in: each cell's row among them, and the cells' centres.
CellFinder = Callable[[Array, Array], "tuple[Array, Any]"]


class FieldErrors(NamedTuple):
    """Possible errors of a field. Only their proportions matter, since they are scaled to its estimate's variance."""

    #: What neighbours share, as draws × locations.
    shared: Array
    #: The variance that is each location's own.
    own_variance: Array


class StationFindings(NamedTuple):
    """What a fit found of its stations, as their rows."""

    #: Left out as errors.
    outliers: Array = _NO_ROWS
    #: Silent among well-shaken neighbours.
    missing: Array = _NO_ROWS
    #: Gives ``lone``. That takes four estimates around each station, so it waits until it is asked for.
    find_lone: Callable[[], Array] = lambda: _NO_ROWS

    @property
    def lone(self) -> Array:
        """Far above the map around them, the widest gap first."""
        return self.find_lone()


class ShakingField(ABC):
    """A kind of field gives ``estimate`` and ``errors``, and sets whichever of the attributes it knows better."""

    measure: Measure = Measure.INTENSITY
    #: The classes of an intensity. A field of another measure has no use for it.
    scale: IntensityScale = JMA
    #: Values that it is known to take, from which contours and the limits of the possible are chosen.
    typical: Array = np.array([0.0, 1.0])
    trust: Trust = Trust()
    source: Source | None = None
    #: The relation that says how it falls with distance from the source.
    relation: Relation | None = None
    #: The peak that its intensity is converted from, if it is.
    converted_from: Measure | None = None
    #: Whether the ground goes into it, so that one street can differ from the next.
    has_ground: bool = False
    #: What a raster of it says of how it was made.
    metadata: Mapping[str, object] = {}

    @abstractmethod
    def estimate(self, locations: Any, *, with_variance: bool) -> Estimate:
        """What an instrument would show at each of some ``Located``, or NaN. It is called on any thread."""

    @abstractmethod
    def errors(self, locations: Any, count: int, generator: np.random.Generator) -> FieldErrors:
        """``count`` draws of its error at some ``Located``."""

    @property
    def findings(self) -> StationFindings:
        return StationFindings()

    @property
    def title(self) -> str:
        """What it measures, in the reader's language."""
        return self.scale.title() if self.measure is Measure.INTENSITY else self.measure.label

    def on_cells(self, cells_at: CellFinder | None) -> ShakingField:
        """The field as a raster holds it, where that differs: a station's value belongs to its whole cell."""
        return self
