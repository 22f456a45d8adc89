"""Block-diagonal matrices, and conjugate gradients for sums of them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ...arrays import Array
from ...monitor import Monitor

#: For each size of block, the rows that each block of that size covers.
Layout = Sequence[Array]
_MOST_STEPS = 200


def layout_of(groups: Array) -> list[Array]:
    """A block for each value of ``groups``, which counts from zero."""
    order, sizes = np.argsort(groups, kind="stable"), np.bincount(groups)
    starts = np.cumsum(sizes) - sizes
    return [order[starts[sizes == size][:, None] + np.arange(size)] for size in np.unique(sizes[sizes > 0])]


def multiply(layout: Layout, stacks: Sequence[Array], vectors: Array) -> Array:
    result = np.empty_like(vectors)
    for rows, stack in zip(layout, stacks):
        result[rows] = stack @ vectors[rows]
    return result


def conjugate_gradients(
    matrix: Callable[[Array], Array],
    rough_inverse: Callable[[Array], Array],
    sides: Array,
    start: Array,
    tolerance: float,
    monitor: Monitor,
) -> Array:
    """Solves for all columns of ``sides`` at once, which SciPy's does not, so the matrix is read once a step."""

    def dot(first: Array, second: Array) -> Array:
        return np.einsum("ij,ij->j", first, second) + 1e-300

    solution, residual = start.copy(), sides - matrix(start)
    direction, goal = rough_inverse(residual), tolerance**2 * dot(sides, rough_inverse(sides))
    size = dot(residual, direction)
    for _ in range(_MOST_STEPS):
        monitor.check()
        if (size <= goal + 1e-200).all():
            break
        image = matrix(direction)
        step = size / dot(direction, image)
        solution += step * direction
        residual -= step * image
        improved = rough_inverse(residual)
        size, previous = dot(residual, improved), size
        direction = improved + size / previous * direction
    return solution
