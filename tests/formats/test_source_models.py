import contextlib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, strategies as st

from seismic_intensity.core.errors import FormatError, InputError
from seismic_intensity.core.source.updating import update_attenuation
from seismic_intensity.formats.saved.attenuation_state import read_state, write_state
from seismic_intensity.formats.saved.spectral_model import read_spectral_model, write_spectral_model
from seismic_intensity.formats.tables.times import parse_times

STORED = Path(__file__).parent.parent / "stored"
STATE, MODEL = STORED / "attenuation-state-1.json", STORED / "spectral-intensity-1.json"
PATCHES = st.sampled_from(["", "null", "NaN", "[]", "1e999", '"x"', "-", "{}", "0"])


def test_a_stored_state_still_opens(tmp_path):
    state = read_state(STATE)
    assert (state.measure.value, state.variogram.nugget, state.arrivals[1].name) == ("pga", 0.1, "合成2")
    write_state(tmp_path / "again.json", state)
    assert read_state(tmp_path / "again.json") == state


def test_a_stored_model_still_opens(tmp_path):
    model = read_spectral_model(MODEL)
    assert model.predict(np.exp([1.0, 3.0, 4.0])) == pytest.approx(0.5 + 0.3 * 2 + 0.6 * 4)
    write_spectral_model(tmp_path / "again.json", model)
    assert read_spectral_model(tmp_path / "again.json") == model


def test_garbled_files_are_refused_or_usable(tmp_path_factory):
    assert np.isfinite(update_attenuation(read_state(STATE)).coefficients).all()
    assert np.isfinite(read_spectral_model(MODEL).weights).all()

    @given(st.floats(0, 1), st.integers(0, 12), PATCHES)
    def check(share, length, patch):
        path = tmp_path_factory.getbasetemp() / "garbled-model.json"
        uses = {
            STATE: lambda: update_attenuation(read_state(path)).coefficients,
            MODEL: lambda: read_spectral_model(path).weights,
        }
        for stored, use in uses.items():
            text = " ".join(stored.read_text("utf-8").split())
            start = int(share * len(text))
            path.write_text(text[:start] + patch + text[start + length :], "utf-8")
            with contextlib.suppress(FormatError):
                assert np.isfinite(use()).all()

    check()


@pytest.mark.parametrize(
    ("cells", "steps"),
    [
        (["9", "10.5", "１２"], [1.5, 1.5]),
        (["9:59:59", "10:00:01", "10:01"], [2, 59]),
        (["23:59:50", "0:00:10"], [20]),
        (["11:59:00 AM", "12:01:00 PM", "午後 1:01"], [120, 3600]),
        (["2001/3/31 23:59", "2001-04-01 00:01:00"], [120]),
        (["2001-03-24T15:28:00+09:00", "2001-03-24T06:28:05Z"], [5]),
        (["24.03.2001 15:28:00", "24.03.2001 15:28:07,5"], [7.5]),
    ],
)
def test_times_keep_their_order(cells, steps):
    assert np.diff(parse_times(cells)) == pytest.approx(steps)


@pytest.mark.parametrize("cells", [["1/2/2024 23:59", "2/2/2024 0:01"], ["15:28:00Z", "15:28:01"]])
def test_ambiguous_times_are_refused(cells):
    with pytest.raises(InputError, match="ambiguous"):
        parse_times(cells)


def test_garbled_times_are_unread_or_refused():
    assert np.diff(parse_times(["2001/3/24 15:28:01", "2001-03-24 15:29:01"])) == 60

    @given(
        st.lists(
            st.from_regex(r"([0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4} )?[0-9:+Z.]{0,10}", fullmatch=True), max_size=4
        )
    )
    def check(cells):
        with contextlib.suppress(InputError):
            assert len(parse_times(cells)) == len(cells)

    check()
