import json
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from garbling import garbled
from hypothesis import given, strategies as st

from seismic_intensity.core.errors import FormatError
from seismic_intensity.core.geostat import Anisotropy, Structure, Variogram
from seismic_intensity.core.geostat.attenuation_trend import AttenuationTrend
from seismic_intensity.formats.saved.station_history import history_text, read_history
from seismic_intensity.formats.saved.variogram import VariogramFile, read_variogram, write_variogram

STORED = Path(__file__).parent.parent / "stored"
STRUCTURES = (
    Structure("matern", 0.2, 5, 1.5, 0.4, -0.6),
    Structure("spherical", 0.1, 40, secondary_sill=0.05, rho=0.3),
)
SAMPLES = {
    "minimal": VariogramFile(Variogram(0.02, (Structure("exponential", 0.2, 5),))),
    "full": VariogramFile(
        Variogram(0.02, STRUCTURES, Anisotropy(30, 0.5), 0.03),
        logarithmic=True,
        secondary_logarithmic=False,
        trend=1,
        drifts=2,
        fit={"note": "synthetic"},
    ),
    "attenuation": VariogramFile(
        Variogram(0.02, (Structure("gaussian", 0.2, 5),)),
        trend=AttenuationTrend(137.9, 33.5, 10, 9, -0.004, 6, ((0.04, 0), (0, 1e-6))),
    ),
}
HISTORY = '{"version":1,"variances":[0.1,0.02,0.03],"slopes":[0.1,-0.2],"events":[[139.5,35.5,10.0,null,0.5,0.04]]}'


def stored(name):
    return (STORED / f"variogram-1-{name}.json").read_bytes()


@pytest.mark.parametrize("name", SAMPLES)
def test_stored_files_open_and_are_written_alike(name, tmp_path):
    assert read_variogram(STORED / f"variogram-1-{name}.json") == SAMPLES[name]
    write_variogram(tmp_path / "v.json", SAMPLES[name])
    assert json.loads((tmp_path / "v.json").read_bytes()) == json.loads(stored(name))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "v.json.* version 2.*Update the plugin"),
        ("/variogram", "/other", "seismic-intensity/variogram"),
        ("range_km", "range", "range_km"),
        ("exponential", "linear", "linear"),
        ("0.02", "NaN", "nugget"),
        ("0.2,", "-0.2,", "sill"),
        ("0.02", "0,02", "not a JSON file"),
    ],
)
def test_refusals_name_the_cause(tmp_path, old, new, message):
    (tmp_path / "v.json").write_text(stored("minimal").decode().replace(old, new), "utf-16")
    with pytest.raises(FormatError, match=message):
        read_variogram(tmp_path / "v.json")


@pytest.mark.parametrize("name", SAMPLES)
def test_a_garbled_file_is_refused_or_can_be_saved_again(tmp_path_factory, name):
    assert read_variogram(STORED / f"variogram-1-{name}.json") == SAMPLES[name]

    @given(st.data())
    def check(data):
        path = tmp_path_factory.mktemp("garbled") / "v.json"
        path.write_bytes(data.draw(garbled(stored(name))))
        with suppress(FormatError):
            content = read_variogram(path)
            write_variogram(path, content)
            assert read_variogram(path).variogram.nugget == content.variogram.nugget >= 0

    check()


def test_a_key_of_the_wrong_kind_is_refused_or_harmless(tmp_path_factory):
    assert read_variogram(STORED / "variogram-1-full.json") == SAMPLES["full"]

    @given(
        st.sampled_from(list(json.loads(stored("full")))),
        st.recursive(
            st.none() | st.floats() | st.integers() | st.text(max_size=3),
            lambda inner: st.lists(inner, max_size=2)
            | st.dictionaries(st.sampled_from(["kind", "model", "ratio"]), inner),
            max_leaves=4,
        ),
    )
    def check(key, value):
        path = tmp_path_factory.mktemp("wrong") / "v.json"
        path.write_text(json.dumps({**json.loads(stored("full")), key: value}), "utf-8")
        with suppress(FormatError):
            assert 0 <= read_variogram(path).variogram.nugget < np.inf

    check()


def test_a_station_s_history_round_trips_and_a_newer_one_is_refused():
    assert history_text(read_history(HISTORY)) == HISTORY
    with pytest.raises(FormatError, match="version 2"):
        read_history(HISTORY.replace(":1,", ":2,"))


def test_a_garbled_history_is_sound_or_absent():
    assert read_history(HISTORY).weights.tolist() == [0.5]

    @given(garbled(HISTORY.encode()))
    def check(content):
        with suppress(FormatError):
            past = read_history(content.decode("latin-1"))
            assert past is None or (np.isfinite(past.weights).all() and (past.noise > 0).all())

    check()
