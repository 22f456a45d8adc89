"""Cholesky factors of covariance matrices, found on several threads and in steps that can be cancelled."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...blas import inverse_cholesky, lower_gram, lower_product, product
from ...monitor import Monitor
from ...threads import parallel_map
from .system import singular

_PANEL = 384
#: A matrix up to this size is one block.
_LARGEST_WHOLE = 800
_BLOCK = 192


def inverse_factor(matrix: Array, monitor: Monitor) -> Array:
    """Overwrite a covariance matrix with the inverse of its lower Cholesky factor, in steps short enough to cancel."""
    size = len(matrix)
    step = 64 if size < 1000 else 128 if size < 2000 else 256
    for start in range(0, size, step):
        monitor.check()
        block = slice(start, start + step)
        end = start + step
        # Rows above hold the inverse so far, so this block's rows of the factor are one product away.
        factor = _times_triangle(matrix[block, :start], matrix[:start, :start], transposed=True)
        corner = _inverse_corner(matrix[block, block] - product(factor, factor.T))
        matrix[block, :start] = _times_triangle(product(-corner, factor), matrix[:start, :start], transposed=False)
        matrix[block, block], matrix[block, end:] = corner, 0.0
    return matrix


def _inverse_corner(matrix: Array) -> Array:
    try:
        return inverse_cholesky(matrix)
    except np.linalg.LinAlgError as error:
        raise singular() from error


def _times_triangle(rows: Array, lower: Array, *, transposed: bool) -> Array:
    """``rows @ lower`` or ``rows @ lower.T``. A large one goes by panels, on several threads and without the zeros."""
    if len(lower) < 2 * _PANEL:
        return product(rows, lower.T if transposed else lower)
    result = np.empty(rows.shape)

    def fill(start: int) -> None:
        end = start + _PANEL
        result[:, start:end] = (
            product(rows[:, :end], lower[start:end, :end].T)
            if transposed
            else product(rows[:, start:], lower[start:, start:end])
        )

    list(parallel_map(fill, range(0, len(lower), _PANEL)))
    return result


class Factor:
    """The factor L of K = L Lᵀ, which overwrites the lower triangle of ``matrix``.

    Its blocks on the diagonal are kept inverted, so that solving takes only products. Inverting all of it would take as
    long again as finding it.
    """

    def __init__(self, matrix: Array, monitor: Monitor) -> None:
        self._lower = matrix
        self._monitor = monitor
        size = len(matrix)
        step = size if size <= _LARGEST_WHOLE else _BLOCK
        self._blocks = [slice(start, min(start + step, size)) for start in range(0, size, step)]
        self._corners: list[Array] = []
        for block in self._blocks:
            self._add_columns(block)
        if len(self._blocks) == 1:  # Its corner is all that is needed.
            self._lower = self._corners[0]

    def _add_columns(self, block: slice) -> None:
        self._monitor.check()
        lower = self._lower
        done = lower[block, : block.start]
        corner = lower[block, block]
        if block.start:
            corner = corner - product(done, done.T)
        corner = _inverse_corner(corner)
        self._corners.append(corner)

        def fill(start: int) -> None:
            rows = slice(start, start + _PANEL)
            lower[rows, block] = product(lower[rows, block] - product(lower[rows, : block.start], done.T), corner.T)

        if block.stop < len(lower):
            list(parallel_map(fill, range(block.stop, len(lower), _PANEL)))

    def whiten(self, sides: Array, first: int = 0) -> Array:
        """L⁻¹ sides, which overwrites ``sides``. Rows before the block ``first`` must be zero."""
        top = self._blocks[first].start
        for block, corner in zip(self._blocks[first:], self._corners[first:]):
            if block.start > top:
                sides[block] -= product(self._lower[block, top : block.start], sides[top : block.start])
            sides[block] = lower_product(corner, sides[block])
        return sides

    def back_substitute(self, sides: Array, first: int = 0) -> Array:
        """L⁻ᵀ sides, which overwrites ``sides``, in the rows from the block ``first`` on."""
        for block, corner in reversed(list(zip(self._blocks[first:], self._corners[first:]))):
            if block.stop < len(sides):
                sides[block] -= product(self._lower[block.stop :, block].T, sides[block.stop :])
            sides[block] = product(corner.T, sides[block])
        return sides

    def _inverse_columns(self, number: int) -> Array:
        """One block's columns of L⁻¹."""
        self._monitor.check()
        if len(self._blocks) == 1:
            return self._corners[0].copy()
        block = self._blocks[number]
        return self.whiten(np.eye(len(self._lower), block.stop - block.start, -block.start), number)

    def inverse_diagonal(self) -> Array:
        """The diagonal of K⁻¹."""

        def part(number: int) -> Array:
            columns = self._inverse_columns(number)
            return np.einsum("ij,ij->j", columns, columns)

        return part(0) if len(self._blocks) == 1 else np.concatenate(list(parallel_map(part, range(len(self._blocks)))))

    def inverse(self) -> Array:
        """K⁻¹."""
        if len(self._blocks) == 1:
            return lower_gram(self._corners[0])
        inverse = np.empty(self._lower.shape)

        def fill(number: int) -> None:
            block = self._blocks[number]
            columns = self.back_substitute(self._inverse_columns(number), number)
            inverse[block.start :, block] = columns[block.start :]
            inverse[block, block.stop :] = columns[block.stop :].T

        list(parallel_map(fill, range(len(self._blocks)), urgent=True))
        return inverse
