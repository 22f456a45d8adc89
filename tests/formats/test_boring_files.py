from math import inf, nan

import numpy as np
import pytest
from hypothesis import given, strategies as st
from logs import log_text, record, results_text, water

from seismic_intensity.core.errors import FormatError, InputError
from seismic_intensity.core.site.ground import Layer
from seismic_intensity.formats.borings import read_deliveries, read_log
from seismic_intensity.formats.borings.document import MOST_BYTES, MOST_TAGS
from seismic_intensity.formats.borings.layer_table import stacked
from seismic_intensity.formats.files import File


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


@pytest.mark.parametrize(
    ("readings", "level", "source"),
    [
        ([(1, 12), (2, 19), (6, 12), (0.1, 22), (-1, 13)], 2, "free_water"),
        ([(3, "", "泥水位"), (1, "", "清水位、被圧")], 2, "mud_or_confined"),
        ([(0, 11), (0, 11), (4.4, 12)], 4.4, "free_water"),
        ([(0, 99, "", "2020-01-01"), (3, 99, "", "2020-01-02")], 3, "free_water"),
        ([(0, 12, "", "2020-01-01")], 0, "free_water"),
        ([(0,)], nan, ""),
        ([(5, 11), (-99.99,)], nan, "none_found"),
        ([(9999,)], nan, ""),
    ],
)
def test_the_water_level_is_that_of_free_water(readings, level, source):
    log = read(more=water(*readings))
    assert (log.water_m, log.water_from) == (pytest.approx(level, nan_ok=True), source)


def delivered(files):
    skipped = []
    found = read_deliveries(
        [File(name, text.encode()) for name, text in files.items()], lambda *why: skipped.append(why)
    )
    return found, [name for name, _ in skipped]


def test_a_delivery_is_read_quietly_but_for_what_might_be_a_log():
    found, skipped = delivered(
        {
            "BORING/BORING.XML": '<BORING DTD_version="1.50"><ボーリング情報/></BORING>',
            "BORING/DATA/BED0001.XML": log_text().replace("<!DOCTYPE", "<!-- <note> --><!DOCTYPE"),
            "BORING/DATA/BED0002.XML": "",
            "BORING/DATA/BED0300.DTD": "<!ELEMENT a ANY>",
            "BORING/LOG/BRG0001.PDF": "%PDF",
            "BORING/TEST/BRG0001/TS001001.XML": "<土の粒度試験/>",
            "logs.xlsx": "PK",
        }
    )
    assert (found.sources, found.companions) == (["BORING/DATA/BED0001.XML"], 4)
    assert skipped == ["BORING/DATA/BED0002.XML", "logs.xlsx"]


def test_results_go_to_the_log_of_their_own_delivery_and_to_their_stratum():
    sieved = (1, {"礫分": 10, "砂分": 60.5, "塑性指数": -1, "D10": -1})
    weighed = (3.5, {"礫分": 0, "砂分": 0, "湿潤密度": 1.8})
    found, skipped = delivered(
        {
            "a/DATA/BED0001.XML": log_text(),
            "a/DATA/BED0002.XML": log_text().replace("No.1", "No.2"),
            "a/TEST/STB0001.XML": results_text("合成㈱Ｎｏ.2", "BRG0001", sieved, weighed),
            "b/DATA/BED0001.XML": log_text(),
            "b/TEST/STB0001.XML": results_text("misspelt", "BRG0001", sieved),
            "b/TEST/STB0002.XML": results_text("合成㈱ No.2", "BRG0002", sieved),
        }
    )
    assert ([len(log.samples) for log in found.logs], skipped) == ([0, 2, 1], ["b/TEST/STB0002.XML"])
    np.testing.assert_array_equal(found.logs[1].sample_at(3.9)[2:], [29.5, 0, 1.8, nan, nan])
    assert np.isnan(found.logs[1].sample_at(4.1)[2:]).all()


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
        ("<a>" * MOST_TAGS, "tags"),
        (" " * MOST_BYTES, "larger"),
        ("<孔内水位/>" * 5001, "records"),
        ("<a>", "damaged"),
    ],
    ids=["tags", "size", "count", "damage"],
)
def test_limits(more, message):
    with pytest.raises(FormatError, match=message):
        read(more=more)


def test_a_garbled_log_gives_ordered_rows_or_a_message():
    assert read().rows()

    @given(
        st.floats(0, 1), st.sampled_from([0, 1, 9, 10**6]), st.binary(max_size=5) | st.sampled_from([b"-", b"e9", b"."])
    )
    def check(start, length, noise):
        content = log_text().encode("cp932")
        at = int(start * len(content))
        try:
            rows = read_log(content[:at] + noise + content[at + length :]).rows()
        except FormatError:
            return
        assert all(0 <= row.top_m < row.bottom_m < inf for row in rows)

    check()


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
