import csv
import io
import zipfile
from contextlib import suppress

import numpy as np
import pytest
from garbling import garbled
from hypothesis import given, strategies as st

from seismic_intensity.core.errors import FormatError, InputError
from seismic_intensity.core.japan.mesh import spread_over_cells
from seismic_intensity.formats.columns import read_columns
from seismic_intensity.formats.tables.census import census_of_rows
from seismic_intensity.formats.tables.delimited import read_table
from seismic_intensity.formats.tables.mesh_table import read_mesh_table
from seismic_intensity.formats.tables.positions import parse_degrees
from seismic_intensity.formats.tables.times import parse_times
from seismic_intensity.formats.text import decode, identifier_key, parse_numbers

TABLE = "station,lon,lat,pga\n" + "".join(f"S{row},139.{row}1,35.{row}2,{row}50.5\n" for row in range(1, 8))
MESH = "# J-SHIS\n# CODE, JCODE, AVS, ARV\n5339461111N, 3, 250.5, 1.49\n5339461112N, 3, 400.0, 1.0\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *(
            ("観測点,震度\n横浜,5弱\n", name)
            for name in ("utf-8", "cp932", "euc_jp", "utf-16", "utf-16-le", "utf-16-be")
        ),
        ("boring,N値,soil\nB1,5,砂\n", "cp932"),
        ("name\nﾖｺﾊﾏ\n髙﨑①\n", "cp932"),
        ("name,lat\nMérida,20°58'\nSão Paulo,\n", "cp1252"),
    ],
)
def test_encodings(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_a_stray_byte_spoils_only_its_own_letter():
    assert decode("横浜,5弱\n川崎,5強\nM".encode() + b"\xe9rida") == "横浜,5弱\n川崎,5強\nM\ufffdrida"


@pytest.mark.parametrize(
    ("cells", "decimal_comma", "numbers"),
    [
        (["▲0.5", "－１．５", "−2", "1,234.5"], False, [-0.5, -1.5, -2, 1234.5]),
        (["5-", "5+", "#N/A", "inf", "1e999", ""], False, [np.nan] * 6),
        (["120", "220", "1.200"], True, [120, 220, 1200]),
        (["139.512", "139.612", "140"], True, [139.512, 139.612, 140]),
        (["4,5", "4.75", "1 234,5"], False, [4.5, 4.75, 1234.5]),
    ],
)
def test_numbers(cells, decimal_comma, numbers):
    np.testing.assert_array_equal(parse_numbers(cells, decimal_comma), numbers)


def test_a_remark_does_not_turn_thousands_into_decimals():
    assert read_table(b'lon,pga,floors\n139.5,"1,234","1,2"\n139.6,980,3\n').numbers(1).tolist() == [1234, 980]


@pytest.mark.parametrize(
    "text", ["35°26'24\"N", "北緯35度26分24秒", "35:26:24", "N35 26.4", "３５°２６′２４″", "35.44N"]
)
def test_degrees(text):
    assert parse_degrees(text) == pytest.approx(35.44)


def test_codes_match_whatever_excel_did_to_them():
    assert len({identifier_key(code) for code in ("0012", "12", "12.0", "００１２")}) == 1
    assert len({identifier_key(code) for code in ("120", "12", "12.5", "A012", "A12", "0", "")}) == 7


@pytest.mark.parametrize("above", ["震度一覧\n\n", "place,position,position,value\n", "Epicentre,lat,35.1,lon,139.2\n"])
def test_what_stands_above_the_header_is_passed_over(above):
    assert read_table((above + TABLE).encode()) == read_table(TABLE.encode())


def test_all_of_excel_s_empty_columns():
    assert read_table(TABLE.replace("\n", "," * 16_380 + "\n").encode()) == read_table(TABLE.encode())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TABLE.replace("S3", '"S3'), "quotation marks"),
        (TABLE.replace("S3", '"').replace("S4", '"'), "quotation marks"),
        (TABLE.replace("S3", '"').replace("S4", '"').replace(",", "\t"), "quotation marks"),
        (TABLE.replace("350.5", "350,5"), "S3"),
        (TABLE.replace("35.32", "").replace(",", " "), "S3"),
        ("\n\n", "empty"),
    ],
)
def test_rows_are_never_lost_or_shifted_unseen(text, message):
    with pytest.raises(FormatError, match=message):
        read_table(text.encode())


@given(
    st.lists(st.tuples(st.text('ab横浜 ,;"\n', max_size=8), st.floats(-1e5, 1e5)), min_size=1, max_size=12),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp932"]),
)
def test_what_a_spreadsheet_writes_is_read_back(rows, separator, encoding):
    stream, mark = io.StringIO(), "," if separator == ";" else "."
    cells = [(f"S{name}.", "1", f"{value:.2f}".replace(".", mark)) for name, value in rows]
    csv.writer(stream, delimiter=separator).writerows([("観測点", "n", "value"), *cells])
    table = read_table(stream.getvalue().encode(encoding))
    assert table.column(0) == [row[0] for row in cells]
    assert table.numbers(2).tolist() == [float(f"{value:.2f}") for _, value in rows]


def test_a_garbled_table_is_rectangular_or_refused():
    assert len(read_table(TABLE.encode()).rows) == 7

    @given(garbled(TABLE.encode()))
    def check(content):
        with suppress(FormatError):
            table = read_table(content)
            assert all(len(row) == len(set(table.names)) for row in table.rows)
            assert not any(np.isinf(table.numbers(index)).any() for index in range(len(table.names)))

    check()


@pytest.mark.parametrize(
    "cells",
    [
        ["2001/3/24 23:59:58", "2001/3/25 0:00:01"],
        ["23:59:58", "0:00:01"],
        ["2001-03-24T15:28:00+09:00", "2001-03-24T06:28:03Z"],
        ["3/4/2001 11:59:59 AM", "3/4/2001 12:00:02 PM"],
        ["２００１年３月２４日 午後3時28分", "2001.03.24 15:28:03"],
    ],
)
def test_times(cells):
    assert np.diff(parse_times(cells)).tolist() == [3]


def test_ambiguous_dates_are_refused():
    with pytest.raises(InputError, match="ambiguous"):
        parse_times(["1/2/2001 10:00", "2/1/2001 10:00"])


def test_the_mesh_tables_of_an_archive_are_joined(tmp_path, log):
    with zipfile.ZipFile(tmp_path / "mesh.zip", "w") as archive:
        archive.writestr("README.txt", "About these tables")
        archive.writestr("a.csv", MESH)
        archive.writestr("b.csv", 'CODE,people,class,AVS\n5340461111,"1,200",3,180\n')
    table = read_mesh_table(tmp_path / "mesh.zip", log)
    assert table.is_tokyo_datum.tolist()[:2] == [True, True]
    assert (table.codes.tolist(), table.values.tolist(), table.is_avs30) == (
        [5339461111, 5339461112, 5340461111],
        [250.5, 400, 180],
        True,
    )
    assert "README.txt" in log.warnings[0]


def test_a_garbled_mesh_table_gives_a_value_a_code_or_a_message(tmp_path_factory, log, tmp_path):
    (tmp_path / "whole.csv").write_text(MESH)
    assert read_mesh_table(tmp_path / "whole.csv", log)[1].tolist() == [250.5, 400]

    @given(garbled(MESH.encode()))
    def check(content):
        path = tmp_path_factory.mktemp("mesh") / "mesh.csv"
        path.write_bytes(content)
        with suppress(FormatError):
            codes, values, *_ = read_mesh_table(path, log)
            assert codes.shape == values.shape and (codes >= -1).all() and not np.isinf(values).any()

    check()


@pytest.mark.parametrize("units", [",deg,deg,m/s2", "-,(°),(°),[m/s2]", ",,,(m/s2)"])
def test_a_row_of_units_joins_the_headings(units):
    table = read_table(f"station,lon,lat,pga\n{units}\nA,139.1,35.1,1.5\nB,139.2,35.2,2.5".encode())
    assert table.names == ["station", "lon", "lat", "pga (m/s2)"]
    assert table.numbers(3).tolist() == [1.5, 2.5]


def test_a_first_row_without_values_is_not_taken_for_units():
    assert read_table(b"station,lon,lat,pga\nM,-,-,-\nB,139.2,35.2,2.5").column(0) == ["M", "B"]


@pytest.mark.parametrize("mark", ["#", "# "])
@pytest.mark.parametrize("separator", [",", " "])
def test_a_header_may_start_as_a_comment_does(mark, separator):
    text = f"# Synthetic\n{mark}hole,soil,colour,depth\nA,sand,grey,1.5\nA,clay,brown,4\n"
    table = read_table(text.replace(",", separator).encode())
    assert table.names[1:] == ["soil", "colour", "depth"] and len(table.rows) == 2


def _record(first):
    return ("time,NS,EW,UD\n" + first + "\n" + "".join(f"{n / 100},1.5,-2.5,{n % 3}\n" for n in range(1, 50))).encode()


@pytest.mark.parametrize("first", ["0,,1.2,3", "0,1.x2,2,3", "0,NaN,NaN,NaN", "O.00,1.5,2,3", "0,1.2.3,4"])
def test_a_damaged_first_sample_is_not_taken_for_a_header(first):
    with pytest.raises(FormatError, match="Row 1 of the samples"):
        read_columns(_record(first))


@pytest.mark.parametrize("first", ["ch,1,2,3", "s,gal,gal,gal", "rate,100"])
def test_a_header_may_hold_numbers(first):
    assert read_columns(_record(first)).series.shape == (3, 49)


def test_the_100_m_mesh_puts_people_in_the_right_cell():
    rows = [["Meshcode", "PopT"], *([f"54394024{n:02}", str(n)] for n in range(100))]
    census = census_of_rows(rows, "mesh.csv")
    lon, lat, people = spread_over_cells(census.codes, census.people)
    north, east = np.divmod(people, 10)
    assert people.sum() == 4950
    assert np.abs(lon - (139.05 + (east + 0.5) / 800)).max() <= 1.001 / 640
    assert np.abs(lat - (36.35 + (north + 0.5) / 1200)).max() <= 1.001 / 960
