"""Where the names and numbers on a map stand, in millimetres on paper.

A name stands on its place if there is room. Otherwise it is in a balloon that points there, which nobody takes for a
border as they would a thin line.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle

from ....core.arrays import Array
from ..items import PageFrame
from ..lettering import Lettering
from .ground import pixel_at

#: The cost of hiding what must stay seen. Other costs are about 1 for a weak station or a millimetre's detour.
NEVER = 1000.0
_BALLOON_COST = 7.0
_SEA_COST = 8.0
_BALLOON_GAPS_MM = (2.2, 4.0, 6.5, 9.5, 13.0, 17.0, 22.0)
_DIRECTIONS = np.array([(np.cos(turn), np.sin(turn)) for turn in np.linspace(0, 2 * np.pi, 20, endpoint=False)])
_PADDING_MM = np.array([0.55, 0.05])
_POINTER_SAMPLES = np.linspace(0.1, 1, 12)[:, None]


class PlacedName(NamedTuple):
    """``half`` is half the width and height. A name in a balloon has the ``target`` that it points at."""

    text: str
    centre: Array
    half: Array
    target: Array | None = None

    def balloon(self) -> QgsGeometry:
        if self.target is None:
            return QgsGeometry()
        radius = 0.6
        inner = self.half - radius
        body = QgsGeometry.fromRect(QgsRectangle(*(self.centre - inner), *(self.centre + inner))).buffer(radius, 3)
        # The pointer starts from the nearest part of the body's middle line.
        reach = np.array([max(self.half[0] - self.half[1], 0), 0])
        root = self.target.clip(self.centre - reach, self.centre + reach)
        along = self.target - root
        side = 0.65 * np.array([-along[1], along[0]]) / max(float(np.hypot(*along)), 1e-6)
        corners = [QgsPointXY(*corner) for corner in (root + side, self.target, root - side)]
        return body.combine(QgsGeometry.fromPolygonXY([corners]))


class NamePlacer:
    """Places one name after another, each where it hides least. No two ever overlap."""

    def __init__(self, width: float, height: float, is_land: Array) -> None:
        self._size = np.array([width, height])
        self._is_land = is_land
        #: Rows of x, y, radius and the cost of hiding the point.
        self._points: Array = np.empty((0, 4))
        #: Rows of the centre and half the size of each box that is taken.
        self._boxes: Array = np.empty((0, 4))

    def avoid(self, positions: Array, radius: float, costs: Array | float) -> None:
        rows = np.column_stack([positions, np.full(len(positions), radius), np.broadcast_to(costs, len(positions))])
        self._points = np.vstack([self._points, rows])

    def keep_clear(self, frame: PageFrame) -> None:
        half = np.array([frame.width, frame.height]) / 2
        self._take(np.array([frame.left, frame.top]) + half, half)

    def name(
        self, text: str, lettering: Lettering, position: Array, later: Array, most_cost: float
    ) -> PlacedName | None:
        """On its place or in a balloon; None if that costs too much. It spares the places of ``later`` names."""
        half = _half_size(text, lettering)
        beside = half + 0.9
        shifts = np.array([(0, 0), (0, -1), (0, 1), (0.5, -1), (-0.5, -1), (0.5, 1), (-0.5, 1), (1, 0), (-1, 0)])
        centres = position + shifts * beside
        costs = self._costs(centres, half) + 0.5 * np.abs(shifts * beside).sum(axis=1)
        costs += _costs_of_crowding(centres, half, later)
        costs += _SEA_COST * ~self._is_land[pixel_at(centres, self._is_land.shape)]
        plain = int(np.argmin(costs))
        balloon, balloon_cost = self._best_balloon(text, half, position, later)
        if min(costs[plain], balloon_cost + _BALLOON_COST) > most_cost:
            return None
        if costs[plain] <= balloon_cost + _BALLOON_COST:
            return self._placed(PlacedName(text, centres[plain], half))
        return self._placed(balloon)

    def number(self, text: str, lettering: Lettering, position: Array) -> PlacedName:
        """Always in a balloon."""
        half = _half_size(text, lettering)
        half[0] = max(half)
        return self._placed(self._best_balloon(text, half, position, np.empty((0, 2)))[0])

    def region(self, text: str, lettering: Lettering, centres: Array, costs: Array) -> PlacedName | None:
        """At the best of some places, each with a cost of its own; None if none is free."""
        half = _half_size(text, lettering)
        costs = costs + self._costs(centres, half + 1)
        if not len(costs) or costs.min() >= NEVER:
            return None
        return self._placed(PlacedName(text, centres[np.argmin(costs)], half))

    def _best_balloon(self, text: str, half: Array, position: Array, later: Array) -> tuple[PlacedName, float]:
        gaps = np.repeat(_BALLOON_GAPS_MM, len(_DIRECTIONS))
        directions = np.tile(_DIRECTIONS, (len(_BALLOON_GAPS_MM), 1))
        roots = position + gaps[:, None] * directions
        centres = roots + half * (1.6 * directions).clip(-1, 1)
        pointers = position + _POINTER_SAMPLES * (roots - position)[:, None]
        crossings = self._is_taken(pointers.reshape(-1, 2), np.zeros(2)).reshape(len(roots), -1).any(axis=1)
        costs = self._costs(centres, half) + 0.9 * gaps + 60.0 * crossings + _costs_of_crowding(centres, half, later)
        best = int(np.argmin(costs))
        return PlacedName(text, centres[best], half, position), float(costs[best])

    def _is_taken(self, centres: Array, half: Array) -> Array:
        gaps = np.abs(centres[:, None] - self._boxes[:, :2]) - self._boxes[:, 2:] - half
        return gaps.max(axis=2).min(axis=1, initial=np.inf) < 0.25

    def _costs(self, centres: Array, half: Array) -> Array:
        if not len(centres):
            return np.empty(0)
        x, y, radius, cost = self._points.T
        low = centres.min(axis=0) - half - 3
        high = centres.max(axis=0) + half + 3
        near = (x > low[0]) & (x < high[0]) & (y > low[1]) & (y < high[1])
        hides = np.abs(centres[:, :1] - x[near]) < half[0] + radius[near]
        hides &= np.abs(centres[:, 1:] - y[near]) < half[1] + radius[near]
        is_cut = ((centres - half < 0.5) | (centres + half > self._size - 0.5)).any(axis=1)
        return (hides * cost[near]).sum(axis=1) + 100 * NEVER * (is_cut | self._is_taken(centres, half))

    def _take(self, centre: Array, half: Array) -> None:
        self._boxes = np.vstack([self._boxes, [*centre, *half]])

    def _placed(self, name: PlacedName) -> PlacedName:
        self._take(name.centre, name.half)
        if name.target is not None:
            root = name.target.clip(name.centre - name.half, name.centre + name.half)
            self.avoid(name.target + _POINTER_SAMPLES * (root - name.target), 0.4, 20.0)
        return name


def _costs_of_crowding(centres: Array, half: Array, positions: Array) -> Array:
    """A name that lies on another town's place seems to be that town's."""
    return 40.0 * (np.abs(centres[:, None] - positions) < half + 0.8).all(axis=2).sum(axis=1)


def _half_size(text: str, lettering: Lettering) -> Array:
    return np.array([lettering.width(text), lettering.line_mm]) / 2 + _PADDING_MM
