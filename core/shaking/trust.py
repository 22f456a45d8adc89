"""How far to trust a map where people act on it."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from ..arrays import Array
from ..estimate import Estimate
from ..geostat.validation import Accuracy
from ..measures import Measure
from ..scale import IntensityScale

#: The strong zone starts at a class that this many stations observed, and that the others predict at this many.
_FEWEST_OBSERVED = 10
_FEWEST_PREDICTED = 3
#: The share that the model itself expects counts as this many stations.
_MODEL_WEIGHT = 20


@dataclass(frozen=True)
class Trust:
    """How well a map predicted its own stations from the others. NaN where that is not known.

    The two shares are of the strong zone: where the map shows the class ``least_class`` of its scale or more.
    """

    stations: float = math.nan
    rmse: float = math.nan
    right_class: float = math.nan
    within_one_class: float = math.nan
    least_class: float = math.nan


def trust_of(accuracy: Accuracy) -> Trust:
    """The trust that leave-one-out estimates at the stations with a value give."""
    scale = accuracy.scale
    is_known = np.isfinite(accuracy.errors)
    stations = len(accuracy.observed)
    if accuracy.measure is not Measure.INTENSITY or is_known.sum() < _FEWEST_PREDICTED:
        return Trust(stations, accuracy.rmse)
    observed = scale.index_of(accuracy.observed[is_known])
    estimate = Estimate(accuracy.estimate.value[is_known], accuracy.estimate.stddev[is_known] ** 2)
    predicted = scale.index_of(estimate.mean)
    least_class = _least_class(observed, predicted, scale)
    in_zone = predicted >= least_class

    def share(within: int) -> float:
        """The measured share, drawn towards the expected one, since a few stations give it mostly by chance."""
        hits = np.count_nonzero(np.abs(predicted - observed)[in_zone] <= within)
        expected = _chance_of_classes(estimate, predicted - within, predicted + within, scale)[in_zone].mean()
        return float((hits + _MODEL_WEIGHT * expected) / (in_zone.sum() + _MODEL_WEIGHT))

    return Trust(stations, accuracy.rmse, share(0), share(1), least_class=least_class)


def _least_class(observed: Array, predicted: Array, scale: IntensityScale) -> int:
    """The class that is warned of, or else the highest class that enough stations reach."""
    for index in range(scale.warned_from.index, 0, -1):
        if (observed >= index).sum() >= _FEWEST_OBSERVED and (predicted >= index).sum() >= _FEWEST_PREDICTED:
            return index
    return 0


def _chance_of_classes(estimate: Estimate, lowest: Array, highest: Array, scale: IntensityScale) -> Array:
    edges = np.array([-np.inf, *scale.starts, np.inf])
    low = edges.take(lowest, mode="clip")
    high = edges.take(highest + 1, mode="clip")
    stddev = np.maximum(estimate.working_stddev, 1e-9)
    return ndtr((high - estimate.mean) / stddev) - ndtr((low - estimate.mean) / stddev)
