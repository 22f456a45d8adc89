"""Shortest distances from places on the surface to flat pieces of a fault. Coordinates are east, north, depth in km."""

from __future__ import annotations

import numpy as np

from ..arrays import Array

#: A quadrilateral this close to a rectangle, or to a plane, is taken for one.
_TOLERANCE_KM = 0.01
_TINY = 1e-12


def _unit(vector: Array) -> Array:
    return vector / np.linalg.norm(vector)


def _axes(corners: Array) -> Array:
    """Rows: along the first edge, across it in the plane, and normal. Any will do for a line or a point."""
    edges = [edge for edge in corners[1:] - corners[0] if np.linalg.norm(edge) > 1e-6]
    along = _unit(edges[0]) if edges else np.array([1.0, 0.0, 0.0])
    normals = (np.cross(along, other) for other in (*edges[::-1], *np.eye(3)))
    normal = _unit(next(normal for normal in normals if np.linalg.norm(normal) > 1e-6))
    return np.array([along, np.cross(normal, along), normal])


class Patch:
    """A flat convex polygon, which may have shrunk to a line or a point."""

    def __init__(self, corners: Array) -> None:
        self._axes = _axes(corners)
        self._origin = self._axes @ corners[0]
        local = corners @ self._axes.T - self._origin
        self._outline = local[:, :2]
        self._edges = np.roll(self._outline, -1, axis=0) - self._outline
        self._size = self._outline.max(axis=0)
        box = np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * self._size
        self._is_rectangle = len(corners) == 4 and np.abs(self._outline - box).max() <= _TOLERANCE_KM
        following = np.roll(self._edges, -1, axis=0)
        turns = self._edges[:, 0] * following[:, 1] - self._edges[:, 1] * following[:, 0]
        self.is_flat_and_convex = np.abs(local[:, 2]).max() <= _TOLERANCE_KM and turns.min() >= -1e-9

    def squared_distance(self, east: Array, north: Array) -> Array:
        u, v, w = (axis[0] * east + axis[1] * north - shift for axis, shift in zip(self._axes, self._origin))
        if self._is_rectangle:
            return (u - np.clip(u, 0, self._size[0])) ** 2 + (v - np.clip(v, 0, self._size[1])) ** 2 + w * w
        nearest = np.full(u.shape, np.inf)
        inside = np.ones(u.shape, bool)
        for start, edge in zip(self._outline, self._edges):
            du = u - start[0]
            dv = v - start[1]
            share = np.clip((du * edge[0] + dv * edge[1]) / max(edge @ edge, _TINY), 0, 1)
            np.minimum(nearest, (du - share * edge[0]) ** 2 + (dv - share * edge[1]) ** 2, out=nearest)
            inside &= edge[0] * dv - edge[1] * du > _TINY
        return np.where(inside, 0.0, nearest) + w * w


def patches_of(quadrilateral: Array) -> list[Patch]:
    """The quadrilateral itself, or two triangles where it is twisted."""
    whole = Patch(quadrilateral)
    return [whole] if whole.is_flat_and_convex else [Patch(quadrilateral[[0, 1, 2]]), Patch(quadrilateral[[0, 2, 3]])]
