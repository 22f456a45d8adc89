"""How intensity is distributed over an area, gathered a part at a time in bounded memory."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy.special import ndtr

from ..arrays import Array
from ..errors import InputError
from ..i18n import tr
from ..scale import JMA

#: Every class starts on a multiple of this.
_STEP = 0.005
_LOWEST = -6.0
_HIGHEST = 8.0
_LARGEST_STDDEV = 3.0
_MARGIN = 5
_BINS = round((_HIGHEST - _LOWEST) / _STEP) + 1
#: Standard deviations are grouped in steps of this ratio.
_STDDEV_RATIO = 1.04


class Distribution:
    """Cells' intensities, each a normal distribution if it has a standard deviation.

    A kriged map is smoother than the ground. The mixture of its cells' distributions is the histogram to be expected
    of the true values, and its variance is the map's plus the mean kriging variance.

    >>> area = Distribution()
    >>> area.add([4.0, 5.0], stddev=[0.5, 0.5])
    >>> area.mean, area.map_stddev, round(area.stddev, 3)
    (4.5, 0.5, 0.707)
    """

    def __init__(self) -> None:
        self.weight = 0.0
        self.low = math.inf
        self.high = -math.inf
        self._sums = np.zeros(3)
        self._classes = np.zeros(len(JMA.names))
        #: For each group of standard deviations, the weight in each bin, and the weighted sum of variances.
        self._groups: dict[int, Array] = {}
        self._cumulative: tuple[Array, Array] | None = None

    def add(self, intensity: Array, weights: Array | None = None, stddev: Array | None = None) -> None:
        values = np.asarray(intensity, float)
        weights = np.ones(len(values)) if weights is None else np.asarray(weights, float)
        spread = np.zeros(len(values)) if stddev is None else np.asarray(stddev, float)
        if not ((values >= _LOWEST) & (values <= _HIGHEST)).all():
            raise InputError(
                tr(
                    "The raster holds {value:g}, which is not a JMA intensity. Choose an intensity map, or set its "
                    "NoData value.",
                    value=values[np.abs(values).argmax()],
                )
            )
        if not ((spread >= 0) & (spread <= _LARGEST_STDDEV)).all():
            raise InputError(tr("The standard deviations are not those of an intensity map. Check that raster."))
        if not (weights >= 0).all():
            raise InputError(tr("A weight is negative. Set the NoData value of the weight raster."))
        values, spread, weights = (part[weights > 0] for part in (values, spread, weights))
        if len(values) == 0:
            return
        self._cumulative = None
        self.weight += float(weights.sum())
        self.low, self.high = min(self.low, float(values.min())), max(self.high, float(values.max()))
        self._sums += [weights @ values, weights @ values**2, weights @ spread**2]
        self._classes += np.bincount(JMA.index_of(values), weights, len(JMA.names))
        bins = ((values - _LOWEST) / _STEP + 1e-6).astype(int)
        groups = (np.log(np.maximum(spread / (_STEP / 5), 1.0)) / math.log(_STDDEV_RATIO)).astype(int)
        for group in np.unique(groups).tolist():
            here = groups == group
            counts = np.append(np.bincount(bins[here], weights[here], _BINS), weights[here] @ spread[here] ** 2)
            self._groups[group] = self._groups.get(group, 0.0) + counts

    def include(self, other: Distribution) -> None:
        self._cumulative = None
        self.weight, self.low, self.high = (
            self.weight + other.weight,
            min(self.low, other.low),
            max(self.high, other.high),
        )
        self._sums += other._sums
        self._classes += other._classes
        for group, counts in other._groups.items():
            self._groups[group] = self._groups.get(group, 0.0) + counts

    @property
    def mean(self) -> float:
        return float(self._sums[0] / self.weight)

    @property
    def map_stddev(self) -> float:
        """The spread of the cells' own values."""
        return math.sqrt(max(self._sums[1] / self.weight - self.mean**2, 0.0))

    @property
    def stddev(self) -> float:
        return math.sqrt(self.map_stddev**2 + self._sums[2] / self.weight)

    @property
    def is_widened(self) -> bool:
        return any(self._groups)

    def _curve(self) -> tuple[Array, Array]:
        """Bin edges, and the share below each."""
        if self._cumulative is None:
            first, last = (int((value - _LOWEST) / _STEP + 1e-6) for value in (self.low, self.high))
            deviations = {group: math.sqrt(row[-1] / row[:-1].sum()) for group, row in self._groups.items() if group}
            reach = math.ceil(_MARGIN * max(deviations.values(), default=0.0) / _STEP)
            offsets = (np.arange(-reach, reach + 2) - 0.5) * _STEP
            total = np.zeros(last - first + 1 + 2 * reach)
            for group, row in self._groups.items():
                total += np.convolve(row[first : last + 1], np.diff(ndtr(offsets / deviations.get(group, 1e-9))))
            edges = _LOWEST + _STEP * np.arange(first - reach, last + reach + 2)
            self._cumulative = edges, np.append(0.0, np.cumsum(total)) / total.sum()
        return self._cumulative

    def quantiles(self, shares: Array | Sequence[float]) -> Array:
        """To within 0.005."""
        edges, below = self._curve()
        upper = np.clip(np.searchsorted(below, shares), 1, len(edges) - 1)
        values = edges[upper] - _STEP * (below[upper] - shares) / np.maximum(below[upper] - below[upper - 1], 1e-300)
        return values if self.is_widened else np.clip(values, self.low, self.high)

    def histogram(self, edges: Array | Sequence[float]) -> Array:
        """The share between each two edges."""
        return np.diff(np.interp(edges, *self._curve()))

    def class_shares(self) -> Array:
        """The share in each of JMA's ten classes."""
        return self.histogram([-99.0, *JMA.starts, 99.0]) if self.is_widened else self._classes / self.weight
