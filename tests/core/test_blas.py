import numpy as np
import pytest

from seismic_intensity.core.blas import product
from seismic_intensity.core.errors import InputError
from seismic_intensity.core.geostat.solver.factor import Factor
from seismic_intensity.core.monitor import Monitor


@pytest.mark.parametrize("kind", ["f4", "f8"])
def test_a_product_equals_numpys_in_any_layout(kind):
    base = np.random.default_rng(0).normal(size=(200, 300)).astype(kind)
    views = [
        base[:60, :60],
        base.T[5:65, 9:69],
        base[:120:2, :180:3],
        base[60:0:-1, :60],
        np.broadcast_to(base[0, :60], (60, 60)),
    ]
    pairs = [(left, right) for left in views for right in views]
    for left, right in [*pairs, (base[:1], base.T), (base, base.T[:, :1]), (base[:, :1], base[:1])]:
        np.testing.assert_allclose(product(left, right), left @ right, atol=1e-3 if kind == "f4" else 1e-11)


@pytest.mark.parametrize("size", [1, 70, 1000])
def test_a_factor_solves_and_inverts_as_numpy_does(size):
    random = np.random.default_rng(0)
    root, sides = random.normal(size=(size, 20)), random.normal(size=(size, 3))
    matrix = root @ root.T + np.eye(size)
    factor, inverse = Factor(np.tril(matrix), Monitor()), np.linalg.inv(matrix)
    np.testing.assert_allclose(factor.back_substitute(factor.whiten(sides.copy())), inverse @ sides, atol=1e-10)
    np.testing.assert_allclose(factor.inverse(), inverse, atol=1e-10)
    np.testing.assert_allclose(factor.inverse_diagonal(), np.diag(inverse))
    with pytest.raises(InputError, match="no stable solution"):
        Factor(-matrix, Monitor())
