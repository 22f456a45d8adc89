"""Every relation says how much of its scatter a whole earthquake shares."""

import numpy as np
import pytest

from seismic_intensity.core.source import Magnitude, Source, relations
from seismic_intensity.core.source.relations import Sites

SOURCE = Source(depth_km=10, magnitude=Magnitude(7.0, "Mw"))
SITES = Sites(np.array([12.0, 25.0, 150.0]), np.array([200.0, 400.0, 900.0]))
NAMES = [name for name in relations.__all__ if name[-4:].isdigit()]


@pytest.mark.parametrize("name", NAMES)
def test_the_two_parts_make_up_the_total(name):
    relation = getattr(relations, name)()
    for quantity in (*relation.measures, *relation.periods[:1]):
        between, within = relation.deviations(quantity, SOURCE, SITES)
        assert between**2 + within**2 == pytest.approx(relation.predict(quantity, SOURCE, SITES).variance)
        assert between.shape == (3,)
        assert (between > 0).all()
        assert (within > 0.8 * between).all()
