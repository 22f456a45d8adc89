from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

import numpy as np
import pytest

from seismic_intensity.core.measures import Measure
from seismic_intensity.core.scale import JMA, class_middle, reported_intensity

EDGES = [
    (0.495, "0", "1"), (1.495, "1", "2"), (2.495, "2", "3"), (3.495, "3", "4"), (4.495, "4", "5-"),
    (4.995, "5-", "5+"), (5.495, "5+", "6-"), (5.995, "6-", "6+"), (6.495, "6+", "7"),
]  # fmt: skip


@pytest.mark.parametrize(("edge", "below", "above"), EDGES)
def test_every_class_edge(edge, below, above):
    raw = [edge - 1e-6, edge, edge + 1e-6]
    assert [JMA.names[index] for index in JMA.index_of(raw)] == [below, above, above]
    assert reported_intensity(raw).tolist() == [round(edge - 0.095, 1), *[round(edge + 0.005, 1)] * 2]


def test_the_legend_breaks_where_the_classes_do():
    assert list(JMA.starts) == pytest.approx([edge for edge, _, _ in EDGES], abs=1e-12)


def test_rounding_agrees_with_decimal_arithmetic_and_is_stable():
    raw = [Decimal(step) / 1000 for step in range(7500)]
    expected = [float(x.quantize(Decimal("0.01"), ROUND_HALF_UP).quantize(Decimal("0.1"), ROUND_DOWN)) for x in raw]
    assert reported_intensity(list(map(float, raw))).tolist() == expected
    assert reported_intensity(expected).tolist() == expected


def test_classes_as_text():
    middles = {"5弱": 4.75, "5-": 4.75, "５強": 5.25, "震度 6弱": 5.75, "6 Upper": 6.25, "震度７": 6.75, "震度5": 5.0}
    assert {text: class_middle(text) for text in middles} == middles
    assert {class_middle(text) for text in ("4弱", "8", "5弱以上", "")} == {None}


@pytest.mark.parametrize(
    ("measure", "names"),
    [
        (Measure.INTENSITY, ["計測震度", "Ｉｊｍａ", "i_raw"]),
        (Measure.PGA, ["最大加速度(gal)", "Amax", "jma_pga"]),
        (Measure.PGV, ["最大速度", "pgv_cms"]),
        (Measure.SI, ["SI値", "si_cms"]),
        (Measure.OTHER, ["震度増分", "震度の標準偏差", "加速度増幅率", "Mercalli intensity", "ln_pga"]),
    ],
)
def test_a_field_name_tells_the_measure(measure, names):
    assert [Measure.of_field(name) for name in names] == [measure] * len(names)


def test_the_class_is_that_of_the_reported_intensity():
    thousandths = np.arange(-1000, 8000) / 1000
    for raw in (thousandths, thousandths.astype(np.float32), np.array([np.nan])):
        expected = np.searchsorted(JMA.edges, reported_intensity(raw), side="right")
        assert np.array_equal(JMA.index_of(raw), expected)
