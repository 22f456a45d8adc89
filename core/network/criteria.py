"""What makes one set of stations better than another. Both criteria are those of ordinary kriging."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..geostat.samples import as_xyz
from ..i18n import tr


@dataclass(frozen=True, eq=False)
class ResidualSquares:
    """Kiyono and Kimura's Σ (value − estimate)² over all sites, one value a site. A station's own residual is zero."""

    values: Array

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", np.asarray(self.values, float))
        if not np.isfinite(self.values).all() or np.ptp(self.values) == 0:
            raise InputError(
                tr("The residual sum of squares needs values that differ. Use the kriging variance instead.")
            )

    def outliers(self) -> Array:
        """The most extreme twentieth of the sites, if it holds most of the variance. In normal data it holds 28 %."""
        squares = (self.values - self.values.mean()) ** 2
        extreme = np.argsort(-squares)[: len(squares) // 20]
        return extreme if squares[extreme].sum() > 0.6 * squares.sum() else extreme[:0]


@dataclass(frozen=True, eq=False)
class KrigingVariance:
    """The weighted mean, over the ``nodes`` of an area, of the variance of a new observation."""

    nodes: Array
    weights: Array | None = None

    def __post_init__(self) -> None:
        nodes = as_xyz(self.nodes)
        weights = np.ones(len(nodes)) if self.weights is None else np.asarray(self.weights, float)
        if weights.shape != (len(nodes),) or not (weights >= 0).all() or not 0 < weights.sum() < np.inf:
            raise InputError(tr("Weights must not be negative, and some must be above zero."))
        object.__setattr__(self, "nodes", nodes)
        object.__setattr__(self, "weights", weights / weights.sum())

    @property
    def shares(self) -> Array:
        """The nodes' weights, which sum to 1. They are even where none were given."""
        return np.asarray(self.weights)
