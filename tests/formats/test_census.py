import numpy as np
import pytest

from seismic_intensity.core.errors import FormatError
from seismic_intensity.core.japan.mesh import spread_over_cells
from seismic_intensity.formats.tables.census import is_census, read_census_table

HEADINGS = "KEY_CODE,HTKSYORI,T1,T2,T3,T4\n,,　人口（総数）,　６５歳以上人口　男,　６５歳以上人口　総数,　世帯総数\n"


def read(tmp_path, log, text):
    path = tmp_path / "table.txt"
    path.write_bytes(text.encode("cp932"))
    return read_census_table(path, "", log)


def test_households_and_the_elderly_are_read_and_hidden_ages_are_none(tmp_path, log):
    census = read(tmp_path, log, HEADINGS + "533946111,1,80,9,24,32\n533946112,2,4,*,*,2\n")
    assert np.array(census).tolist() == [[533946111, 533946112], [80, 4], [32, 2], [24, 0]]
    lon, _, counts = spread_over_cells(census.codes, np.array(census[1:]))
    assert counts.shape == (3, len(lon)) == (3, 8) and counts.sum(axis=1).tolist() == [84, 34, 24]
    assert read(tmp_path, log, "mesh,population\n53394611,5\n")[2:] == (None, None)


@pytest.mark.parametrize("city", ["43443", "01101", "1101"])
def test_a_small_area_table_is_refused_by_name(tmp_path, log, city):
    rows = [f"{city}{area},0,80,9,24,32\n" for area in ("", "0010", "001001", "001002", "0020", "0031")]
    with pytest.raises(FormatError, match=r"by small area.*500 m"):
        read(tmp_path, log, HEADINGS + "".join(rows))


def test_a_table_as_a_european_spreadsheet_on_an_old_mac_saves_it(tmp_path, log):
    census = read(tmp_path, log, "KEY_CODE;population;households\r533946111;1.280;\r533946112;4;\r")
    assert census.people.tolist() == [1280, 4] and census.households is None
    assert is_census(tmp_path / "table.txt")
