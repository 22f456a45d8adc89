"""Block-diagonal matrices, and conjugate gradients for sums of them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np
from scipy import sparse

from ...arrays import Array
from ...blas import inverse_cholesky, lower_gram, product
from ...monitor import Monitor
from ...threads import parallel_map, thread_count

#: For each size of block, the rows that each block of that size covers.
Layout = Sequence[Array]
_MOST_STEPS = 200
#: From this size a block is worth a call of its own, and from this many numbers in all a product is worth threads.
_LARGE_BLOCK = 64
_LEAST_FOR_THREADS = 5_000_000


def layout_of(groups: Array) -> list[Array]:
    """A block for each value of ``groups``, which counts from zero."""
    order = np.argsort(groups, kind="stable")
    sizes = np.bincount(groups)
    starts = np.cumsum(sizes) - sizes
    return [order[starts[sizes == size][:, None] + np.arange(size)] for size in np.unique(sizes[sizes > 0])]


def multiply(layout: Layout, stacks: Sequence[Array], vectors: Array) -> Array:
    """The block-diagonal matrix times ``vectors``, in the precision of its blocks."""
    result = np.empty(vectors.shape)
    vectors = vectors.astype(stacks[0].dtype, copy=False)

    def fill(share: int) -> None:
        for rows, stack in zip(layout[share::shares], stacks[share::shares]):
            if rows.shape[1] < _LARGE_BLOCK:
                result[rows] = stack @ vectors[rows]
                continue
            for own_rows, block in zip(rows, stack):
                result[own_rows] = product(block, vectors[own_rows])

    is_large = sum(stack.size for stack in stacks) > _LEAST_FOR_THREADS
    shares = thread_count() if is_large else 1
    if is_large:
        list(parallel_map(fill, range(shares)))
    else:
        fill(0)
    return result


def sparse_matrices(layout: Layout, matrices: Sequence[Sequence[Array]]) -> list[sparse.csr_matrix]:
    """Block-diagonal matrices as sparse ones, which suits many small blocks. All store their numbers in one order."""
    rows = np.concatenate([np.repeat(blocks, blocks.shape[1]) for blocks in layout])
    columns = np.concatenate([np.tile(blocks, blocks.shape[1]).ravel() for blocks in layout])
    order = np.argsort(rows, kind="stable")
    starts = np.concatenate([[0], np.cumsum(np.bincount(rows))])
    shape = (len(starts) - 1, len(starts) - 1)
    return [
        sparse.csr_matrix((np.concatenate([stack.ravel() for stack in stacks])[order], columns[order], starts), shape)
        for stacks in matrices
    ]


def inverse(stack: Array) -> Array:
    """Of each of a stack of covariance matrices, which may be overwritten."""
    if stack.shape[1] < _LARGE_BLOCK:
        return np.linalg.inv(stack)
    for block in stack:
        block[...] = lower_gram(inverse_cholesky(block))
    return stack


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

    solution = start.copy()
    residual = sides - matrix(start)
    direction = rough_inverse(residual)
    goal = tolerance**2 * dot(sides, rough_inverse(sides))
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
        previous = size
        size = dot(residual, improved)
        direction = improved + size / previous * direction
    return solution
