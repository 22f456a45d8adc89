import pytest
from hypothesis import given, strategies as st
from published import GEM, INFORMATION, STATION_LIST, bulletin, station_json

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.monitor import DEFAULT_MONITOR
from seismic_intensity.formats.observations import Selection, read_events

FILES = {"i.dat": bulletin(), "code_p.dat": STATION_LIST, "s.json": station_json(), "s.csv": GEM, "e.csv": INFORMATION}


def read(folder, files):
    for name, content in files.items():
        (folder / name).write_bytes(content)
    skipped = []
    events, _ = read_events([folder], Selection(), lambda *pair: skipped.append(pair), DEFAULT_MONITOR.muted())
    return events, skipped


@pytest.mark.parametrize("name", FILES)
def test_garbled_files_give_sound_rows_or_a_message(tmp_path_factory, name, tmp_path):
    whole, skipped = read(tmp_path, FILES)
    assert whole and not skipped

    @given(start=st.floats(0, 1), length=st.sampled_from([0, 1, 5, 10**6]), noise=st.binary(max_size=6))
    def check(start, length, noise):
        at = int(start * len(FILES[name]))
        try:
            events, _ = read(
                tmp_path_factory.mktemp("garbled"),
                {**FILES, name: FILES[name][:at] + noise + FILES[name][at + length :]},
            )
        except InputError as error:
            assert "code_p.dat" in str(error)
        else:
            assert events
            assert all(item.is_placed for event in events for item in event.observations)

    check()


def test_stations_after_a_damaged_hypocentre_do_not_join_the_earthquake_before(tmp_path):
    lines = bulletin().splitlines()
    content = b"\n".join([*lines[:2], lines[8][:30], lines[2]])
    (event,), skipped = read(tmp_path, {"i.dat": content, "code_p.dat": STATION_LIST})
    assert [item.station for item in event.observations] == ["0100001"]
    assert skipped[0][0] == "i.dat:3"


def test_a_gem_table_in_gal_is_refused(tmp_path):
    events, skipped = read(tmp_path, {"s.csv": GEM.replace(b"0.21", b"210")})
    assert not events
    assert "not in g" in skipped[0][1]
