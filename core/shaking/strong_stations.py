"""The stations that show where an earthquake matters."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array
from ..measures import Measure
from ..scale import JMA

#: About where class 4 begins, in each measure's unit.
STRONG = {Measure.INTENSITY: JMA.counted_from.start, Measure.PGA: 40.0, Measure.PGV: 4.0, Measure.SI: 4.0}
_FEWEST_STRONG = 8


def is_where_it_matters(values: Array, measure: Measure) -> Array:
    """The stations of class 4 and up or, if those are few, of the top classes."""
    eighth = np.sort(values)[-min(_FEWEST_STRONG, len(values))]
    if measure is not Measure.INTENSITY:
        return values >= min(STRONG.get(measure, -math.inf), eighth)
    top = JMA.class_of(values.max())
    least = min(JMA.counted_from.index, max(JMA.class_of(eighth), 1), max(top - 1, 1), top)
    return JMA.index_of(values) >= least
