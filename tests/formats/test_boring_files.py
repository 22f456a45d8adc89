from math import inf, nan

import numpy as np
import pytest
from hypothesis import given, strategies as st
from logs import log_text, record

from seismic_intensity.core.errors import FormatError, InputError
from seismic_intensity.core.site.ground import Layer
from seismic_intensity.formats.borings import read_log
from seismic_intensity.formats.borings.document import MOST_BYTES
from seismic_intensity.formats.borings.layer_table import stacked


def read(**options):
    return read_log(log_text(**options).encode("cp932"))


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(("version", "n_value"), [("1.10", 25), ("2.10", 25), ("3.00", 25), ("4.00", 250)])
def test_the_version_sets_the_unit_whatever_the_encoding(version, n_value, encoding):
    log = read_log(log_text(version, tests=[(1, 50, 60)]).encode(encoding))
    assert (log.name, log.lon, log.lat) == ("合成㈱ No.1", 136.2, 36.1)
    assert (log.strata[0][:2], log.tests[0].n_value) == ((4, "砂質シルト"), n_value)


def test_refusals_self_sinking_and_blanks():
    tests = [
        (1, 50, 0),
        (2, 99, "", "貫入不能"),
        (3, "00", 45),
        (4, "", "", "自沈"),
        (5, 0, 0),
        (6, "", ""),
        (7, 12, ""),
    ]
    np.testing.assert_array_equal([test.n_value for test in read(tests=tests).tests], [300, 300, 0, 0, nan, nan, 12])


def test_one_refusal_does_not_make_a_soft_layer_firm():
    tests = [(0.5, 2, 30), (1.5, 50, 1), (2.5, 2, 30), (7, 50, 15), (8, 40, 30), (8.5, 50, 15)]
    assert [row.n_value for row in read(tests=tests).rows()] == [18, 80]
    assert [row.n_value for row in read(tests=tests).rows(at_every_test=True)] == [2, 300, 2, 100, 40, 100]


def test_rows_follow_the_logging_intervals_and_the_end_of_the_tests():
    tops_only = "".join(
        record("S波試験", {"上端深度": top, "下端深度": "", "速度": vs}) for top, vs in ((0, "0090"), (2.5, 200))
    )
    assert [(row.bottom_m, row.vs) for row in read(more=tops_only).rows()] == [(2.5, 90), (4, 200), (9, 200)]
    cored = read(strata=[(80, "頁岩")], tests=[(1, 30, 30)]).rows()
    assert [(row.bottom_m, row.tests) for row in cored] == [(2.15, 1), (80, 0)]
    undescribed = read(strata=[(0.3, "表土")], tests=[(1, 3, 30), (2, 9, 30)]).rows()
    assert [(row.stratum, row.n_value) for row in undescribed[1:]] == [(None, 3), (None, 9)]


def test_entities_are_neither_fetched_nor_expanded(tmp_path):
    note = tmp_path / "note.dtd"
    note.write_text('<!ENTITY x "fetched">', encoding="utf-8")
    text = log_text().replace("合成㈱ No.1", "A&B &x; &amp;")
    assert read_log(text.replace("BED0300.DTD", note.as_uri()).encode()).name == "A&B &x; &"
    with pytest.raises(FormatError, match="entities"):
        read_log(text.replace('SYSTEM "BED0300.DTD"', '[<!ENTITY x "expanded">]').encode())


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("<a>" * 40 + "</a>" * 40, "nested"),
        (" " * MOST_BYTES, "larger"),
        ("<孔内水位/>" * 5001, "records"),
        ("<a>", "damaged"),
    ],
    ids=["depth", "size", "count", "damage"],
)
def test_limits(more, message):
    with pytest.raises(FormatError, match=message):
        read(more=more)


@given(st.floats(0, 1), st.sampled_from([0, 1, 9, 10**6]), st.binary(max_size=5) | st.sampled_from([b"-", b"e9", b"."]))
def test_a_garbled_log_gives_ordered_rows_or_a_message(start, length, noise):
    content = log_text().encode("cp932")
    at = int(start * len(content))
    try:
        rows = read_log(content[:at] + noise + content[at + length :]).rows()
    except FormatError:
        return
    assert all(0 <= row.top_m < row.bottom_m < inf for row in rows)


@pytest.mark.parametrize(
    ("sizes", "tops", "bottoms", "expected"),
    [
        ([2, 3, 0], [nan] * 3, [nan] * 3, [2, 3, inf]),
        ([nan] * 3, [nan] * 3, [5, 2, nan], [2, 3, inf]),
        ([nan] * 3, [0, 2, 5], [nan] * 3, [2, 3, inf]),
        ([nan] * 2, [4, 1], [9, 3], [1, 2, 1, 5]),
        ([2, 3], [0, 2], [nan] * 2, [2, 3]),
        ([nan] * 2, [0, 2], [3, 5], None),
        ([nan] * 3, [nan] * 3, [2, nan, 7], None),
        ([nan] * 3, [nan] * 3, [2, 2, 7], None),
    ],
)
def test_layers_are_stacked_by_whatever_depths_there_are(sizes, tops, bottoms, expected):
    layers = [Layer(size, 200) for size in sizes]
    if expected is None:
        with pytest.raises(InputError, match="missing, or layers overlap"):
            stacked(layers, tops, bottoms)
    else:
        assert [layer.thickness_m for layer in stacked(layers, tops, bottoms)] == expected
