"""The best sites to add to a network, or the stations that it can best spare."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..arrays import Array
from ..errors import InputError
from ..geostat import Variogram
from ..geostat.samples import as_xyz
from ..i18n import tr
from ..monitor import DEFAULT_MONITOR, Monitor
from ..threads import single_threaded_blas
from .covariance import blocks, solvable
from .criteria import KrigingVariance, ResidualSquares
from .exchange import Exchange
from .exhaustive import exhaustive, exhaustive_work
from .problem import PlacementProblem
from .scores import Scores

MOST_SITES = 8000
MOST_CHOSEN = 300
_AUTOMATIC_WORK = 10**10
_MOST_WORK = 10**11
_HEURISTIC_WORK = 5 * 10**9
_CURVE_WORK = 3 * 10**9
_CURVE_POINTS = 30


@dataclass(frozen=True)
class Choice:
    """``sites`` are rows of the places given. If ``is_exhaustive``, every possible set was scored."""

    sites: tuple[int, ...]
    value: float
    is_exhaustive: bool


def check_site_count(count: int) -> None:
    if count > MOST_SITES:
        raise InputError(
            tr(
                "There are {count:,} sites, and the limit is {most:,}. Select fewer, or use larger cells.",
                count=count,
                most=MOST_SITES,
            )
        )


class Placement:
    """``fixed`` marks the stations that stay. With ``closing`` all sites are stations, and the choice is of closures.

    ``spacing_km`` keeps new stations from each other and from the fixed ones. One station belongs in the middle:

    >>> from ..geostat import Structure
    >>> line = [[x, 0] for x in range(5)]
    >>> placement = Placement(Variogram(0.0, (Structure("exponential", 1.0, 5.0),)), line, KrigingVariance(line))
    >>> placement.best(1)[0].sites
    (2,)
    """

    def __init__(
        self,
        variogram: Variogram,
        xyz: Array,
        criterion: ResidualSquares | KrigingVariance,
        *,
        fixed: Array | None = None,
        closing: bool = False,
        spacing_km: float = 0.0,
        monitor: Monitor = DEFAULT_MONITOR,
    ) -> None:
        xyz = as_xyz(xyz)
        check_site_count(len(xyz))
        is_fixed = np.zeros(len(xyz), bool) if fixed is None else np.asarray(fixed, bool)
        is_free = ~is_fixed
        self._conflicts = None
        if spacing_km > 0 and not closing:
            if is_fixed.any():
                is_free &= cKDTree(xyz[is_fixed]).query(xyz)[0] >= spacing_km
            self._conflicts = _conflicts(xyz[is_free], spacing_km)
        #: The rows among which the choice is made.
        self.candidates = np.flatnonzero(is_free)
        self.variogram = solvable(variogram, [xyz], monitor)
        self._problem = PlacementProblem(
            self.variogram, xyz, criterion, np.flatnonzero(is_fixed), self.candidates, monitor
        )
        self._xyz = xyz[is_free]
        self._closing = closing
        self._fixed = int(is_fixed.sum())
        self._monitor = monitor
        self._scores: dict[bool, Scores] = {}

    @property
    def most(self) -> int:
        """The largest number that can be chosen: some station must stay."""
        return len(self.candidates) - (self._closing and not self._fixed)

    def stations(self, count: int) -> int:
        """The size of the network after ``count`` are added or closed."""
        return self._fixed + (len(self.candidates) - count if self._closing else count)

    def value(self, sites: Array | Sequence[int] = ()) -> float:
        """The criterion after these sites are added or closed; NaN for a network without stations."""
        with single_threaded_blas():
            return self._problem.value(np.setdiff1d(self.candidates, sites) if self._closing else np.asarray(sites))

    def best(
        self,
        count: int,
        *,
        keep: int = 1,
        exhaustive: bool | None = None,
        seed: int = 1,
        monitor: Monitor | None = None,
    ) -> list[Choice]:
        """Up to ``keep`` choices, the best first. By default the search is exhaustive where that takes seconds."""
        if not 1 <= count <= self.most:
            raise InputError(
                tr(
                    "{count} sites cannot be chosen: at most {most} can. Ask for fewer, or give more candidates or "
                    "less spacing.",
                    count=count,
                    most=self.most,
                )
            )
        size = self._size(count)
        work = exhaustive_work(len(self.candidates), size)
        if size > MOST_CHOSEN:
            raise InputError(tr("At most {most} sites can be chosen at once. Choose them in stages.", most=MOST_CHOSEN))
        if exhaustive and work > _MOST_WORK:
            raise InputError(tr("There are too many combinations to try them all. Leave the search automatic."))
        tries_all = work <= _AUTOMATIC_WORK if exhaustive is None else exhaustive
        choices = self._search(count, tries_all, _HEURISTIC_WORK, keep, seed, monitor or self._monitor)
        if not choices:
            raise InputError(
                tr("No {count} sites were found that keep the minimum spacing. Reduce either.", count=count)
            )
        return choices

    def curve(self, most: int, *, seed: int = 1, monitor: Monitor | None = None) -> dict[int, Choice]:
        """The best found, by a shorter search, for counts from 1 to ``most``; 30 of them if there are more."""
        monitor = monitor or self._monitor
        most = min(most, self.most)
        counts = np.unique(np.linspace(1, most, min(max(most, 0), _CURVE_POINTS)).round()).astype(int).tolist()
        curve = {}
        for done, count in enumerate(counts):
            monitor.progress(done / len(counts))
            size = self._size(count)
            work = _CURVE_WORK / max(len(counts), 5)
            if size <= MOST_CHOSEN:
                tries_all = exhaustive_work(len(self.candidates), size) <= work
                for choice in self._search(count, tries_all, work, 1, seed, monitor.muted()):
                    curve[count] = choice
        return curve

    def _size(self, count: int) -> int:
        """Choosing most of the sites is done by choosing the rest."""
        return count if self._conflicts is not None else min(count, len(self.candidates) - count)

    def _search(self, count: int, tries_all: bool, work: float, keep: int, seed: int, monitor: Monitor) -> list[Choice]:
        size = self._size(count)
        if size == 0:
            return [Choice(tuple(self.candidates.tolist()), self.value(self.candidates), is_exhaustive=True)]
        is_rest = size != count
        tries_all = tries_all or size == 1
        closes = self._closing != is_rest
        with single_threaded_blas():
            if closes not in self._scores:
                self._scores.clear()
                self._scores[closes] = self._problem.closing() if closes else self._problem.opening()
            if tries_all:
                found = exhaustive(self._scores[closes], size, self._conflicts, keep, monitor)
            else:
                search = Exchange(self._scores[closes], size, self._conflicts, self._xyz, monitor)
                found = search.search(work, keep, seed)
        choices = []
        for rows, value in found.items():
            sites = np.delete(self.candidates, rows) if is_rest else self.candidates[list(rows)]
            choices.append(Choice(tuple(sites.tolist()), max(value, 0.0), tries_all))
        return choices

    def combinations(self, count: int) -> int:
        return math.comb(len(self.candidates), count)


def _conflicts(xyz: Array, spacing_km: float) -> Array | None:
    near = np.zeros((len(xyz), len(xyz)), bool)
    for rows in blocks(len(xyz)):
        near[rows] = cdist(xyz[rows], xyz) < spacing_km
    np.fill_diagonal(near, val=False)
    return near if near.any() else None
