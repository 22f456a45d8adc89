import numpy as np
import pytest

from seismic_intensity.core.blas import product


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
