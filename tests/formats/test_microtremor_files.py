import contextlib
import io
import json
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, strategies as st

from seismic_intensity.core.errors import FormatError, InputError
from seismic_intensity.core.site.microtremor import Comparison, FrequencyGrid, IntensityModel, Settings, analyse
from seismic_intensity.core.synthetic.microtremor import microtremor
from seismic_intensity.formats.microtremor import (
    TextSettings,
    decode_spectrum,
    encode_spectrum,
    read_model,
    read_recordings,
)
from seismic_intensity.formats.microtremor.names import SiteNames
from seismic_intensity.formats.microtremor.saf import saf_text
from seismic_intensity.formats.microtremor.trace import quantity_of

STORED = Path(__file__).parent.parent / "stored"
SPECTRUM = (STORED / "microtremor_spectrum_v1.json").read_text("ascii")
COUNTS = np.rint(100 * microtremor(2.0, 50.0, 20, np.random.default_rng(0))).astype(np.int32)


def read(path, **options):
    skipped = {}
    return list(read_recordings(path, skip=skipped.__setitem__, **options)), skipped


def binary(kind, pieces):
    """Each piece is a channel code, its first sample's number, and its samples."""
    obspy, stream = pytest.importorskip("obspy"), io.BytesIO()
    traces = [
        obspy.Trace(
            data.copy(), {"channel": code, "sampling_rate": 50, "starttime": obspy.UTCDateTime(1e9 + first / 50)}
        )
        for code, first, data in pieces
    ]
    obspy.Stream(traces).write(stream, format=kind)
    return stream.getvalue()


def content(kind):
    if kind == "SAF":
        return saf_text(COUNTS, 50.0, "A", "SYNTHETIC").encode()
    if kind == "CSV":
        rows = (f"{n / 50},{z},{e},{north}" for n, (north, e, z) in enumerate(COUNTS.T))
        return "\n".join(["時間,上下(速度),東西(速度),南北(速度)", *rows]).encode("cp932")
    return binary(kind, [(f"HH{c}", 0, row) for c, row in zip("NEZ"[: 1 if kind == "SAC" else 3], COUNTS)])


@pytest.mark.parametrize("kind", ["SAF", "CSV", "MSEED"])
def test_formats_are_told_by_content(kind, tmp_path):
    (tmp_path / "微動.dat").write_bytes(content(kind))
    (recording,), _ = read(tmp_path)
    assert np.array_equal(recording.samples, COUNTS)
    assert (recording.rate_hz, recording.quantity, recording.is_order_assumed) == (50, "velocity", False)


def test_separate_components_are_aligned_and_never_mixed_between_sites(tmp_path):
    for code, first, row in zip("NEZ", (0, 10, 4), COUNTS):
        (tmp_path / f"p1_HN{code}.sac").write_bytes(binary("SAC", [(f"HN{code}", first, row[first:])]))
    for name, code in (("p2_N", "HNN"), ("p3_E", "HNE")):
        (tmp_path / f"{name}.sac").write_bytes(binary("SAC", [(code, 0, COUNTS[0])]))
    (recording,), skipped = read(tmp_path)
    assert np.array_equal(recording.samples, COUNTS[:, 10:]) and recording.quantity == "acceleration"
    assert set(skipped) == {"p2_N.sac", "p3_E.sac"}


def test_a_gap_in_miniseed_stays_a_gap(tmp_path):
    pieces = [("BHN", 0, COUNTS[0]), ("BHE", 0, COUNTS[1]), ("BHZ", 0, COUNTS[2, :300]), ("BHZ", 400, COUNTS[2, 400:])]
    (tmp_path / "a").write_bytes(binary("MSEED", pieces))
    assert np.flatnonzero(np.isnan(read(tmp_path)[0][0].samples[2])).tolist() == list(range(300, 400))


def test_without_obspy_the_message_says_what_to_install(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(b"000001D " + bytes(504))
    monkeypatch.setitem(sys.modules, "obspy", None)
    assert "install obspy" in read(tmp_path)[1]["a"]


def test_unnamed_columns_need_a_rate_and_an_order(tmp_path):
    np.savetxt(tmp_path / "a.txt", COUNTS[[2, 0, 1]].T)
    assert "sampling rate" in read(tmp_path)[1]["a.txt"]
    assert read(tmp_path, text=TextSettings(50))[0][0].is_order_assumed
    assert np.array_equal(read(tmp_path, text=TextSettings(50, vertical_first=True))[0][0].samples, COUNTS)


@pytest.mark.parametrize("header", ["z,h1,h2", "order: UD NS EW\nch1,ch2,ch3", "UD(V),NS(V),EW(V)"])
def test_a_vertical_in_front_is_found_or_flagged(header, tmp_path):
    np.savetxt(tmp_path / "a.csv", COUNTS[[2, 0, 1]].T, delimiter=",", header=header, comments="")
    (recording,), _ = read(tmp_path, text=TextSettings(50))
    assert recording.is_order_assumed != np.array_equal(recording.samples, COUNTS)


def test_sac_files_without_channel_codes_go_by_their_names(tmp_path):
    for name, row in zip(("a_ns.bin", "a_ew.bin", "a_ud.bin"), COUNTS):
        (tmp_path / name).write_bytes(binary("SAC", [("", 0, row)]))
    assert np.array_equal(read(tmp_path)[0][0].samples, COUNTS)


def test_a_saf_file_that_lost_values_is_refused(tmp_path):
    lines = content("SAF").splitlines()
    (tmp_path / "cut").write_bytes(b"\n".join(lines[:-5]))
    (tmp_path / "shifted").write_bytes(b"\n".join([*lines[:50], b"1 2", b"3 4", b"5 6", *lines[52:]]))
    assert set(read(tmp_path)[1]) == {"cut", "shifted"}


@pytest.mark.parametrize(
    ("text", "quantity"),
    [("x (cm/s2)", "acceleration"), ("加速度", "acceleration"), ("ns[mm/s]", "velocity"), ("mkine", "velocity"),
     ("Velocimeter", "velocity"), ("level, galicia, accuracy", "unknown"), ("vel acc", "unknown")],
)  # fmt: skip
def test_quantities_in_headers(text, quantity):
    assert quantity_of(text) == quantity


@pytest.mark.parametrize(
    ("name", "sources", "fits"),
    [
        ("P1.SAF", ["day/p1.saf"], True),
        ("Ｐ１", ["p1.saf"], True),
        ("7", ["007.csv"], True),
        ("C:\\survey\\day\\p1.saf", ["day/p1.saf"], True),
        ("other/p1.saf", ["day/p1.saf"], False),
        ("p1", ["p10.saf"], False),
        ("p1", ["p1_2.saf"], False),
        ("p1", ["p1_bhe.ms", "p1_bhn.ms"], True),
        ("p1_bhn.ms", ["p1_bhe.ms", "p1_bhn.ms"], True),
        ("p1_2030", ["p1_bhe_2030.ms", "p1_bhn_2030.ms"], True),
        ("p1", ["p1.e", "p1.n"], True),
        ("p1", ["p1/e.sac", "p1/n.sac"], True),
        ("*_MT-01.csv", ["2030_mt-01.csv"], True),
        ("", ["a.saf"], False),
    ],
)
def test_names_that_fit_a_recording(name, sources, fits):
    names = SiteNames([name])
    assert bool(names.matches(sources)) == fits
    assert not fits or all(map(names.wants, sources))


@pytest.mark.parametrize("kind", ["SAF", "CSV", "MSEED", "SAC"])
def test_damage_gives_a_skip_or_a_result(kind, tmp_path):
    if kind == "SAC":  # It holds one component.
        for component, row in zip("EZ", COUNTS[1:]):
            (tmp_path / f"a.HH{component}").write_bytes(binary(kind, [(f"HH{component}", 0, row)]))
    path = tmp_path / ("a.HHN" if kind == "SAC" else "a")
    path.write_bytes(content(kind))
    (whole,), skipped = read(tmp_path)
    assert analyse(whole).windows and not skipped

    @given(cut=st.floats(0, 1.5), changes=st.lists(st.tuples(st.integers(0, 700), st.integers(0, 255)), max_size=4))
    def check(cut, changes):
        data = bytearray(content(kind))
        for place, byte in changes:
            data[place] = byte
        path.write_bytes(data[: int(cut * len(data))])
        recordings, skipped = read(tmp_path)
        assert 1 <= len(recordings) + len(skipped) <= len(list(tmp_path.iterdir()))
        for recording in recordings:
            with contextlib.suppress(InputError):
                assert analyse(recording).windows

    check()


def test_the_first_stored_formats_still_open():
    spectrum = decode_spectrum(SPECTRUM)
    frequencies = spectrum.grid.frequencies
    assert (spectrum.grid, spectrum.quantity) == (FrequencyGrid(0.25, 16, 25, 40), "velocity")
    assert spectrum.amplitude == pytest.approx(np.append(1 / frequencies[:-1], np.nan), nan_ok=True)
    assert decode_spectrum(encode_spectrum(spectrum)).ratio == pytest.approx(1 + frequencies)
    expected = IntensityModel(3.5, 120, 0.75, Comparison(0.5, 8, "velocity"), 0.2, (150, 450), 40)
    assert read_model(STORED / "microtremor_model_v1.json") == expected


def test_newer_and_truncated_spectra_are_refused():
    with pytest.raises(FormatError, match="version 2"):
        decode_spectrum({**json.loads(SPECTRUM), "version": 2})
    with pytest.raises(FormatError, match="cut short"):
        decode_spectrum(SPECTRUM[:254])


def test_any_value_in_a_stored_file_is_used_or_refused(tmp_path):
    assert len(decode_spectrum(SPECTRUM).amplitude) == 25
    assert np.isfinite(read_model(STORED / "microtremor_model_v1.json").slowness)

    @given(
        key=st.integers(0, 99),
        value=st.none() | st.floats() | st.text(max_size=8) | st.lists(st.integers(), max_size=2),
    )
    def check(key, value):
        def changed(text):
            document = json.loads(text)
            return json.dumps({**document, list(document)[key % len(document)]: value})

        (tmp_path / "m.json").write_text(changed((STORED / "microtremor_model_v1.json").read_text("ascii")), "ascii")
        with contextlib.suppress(FormatError):
            assert len(decode_spectrum(changed(SPECTRUM)).amplitude) == 25
        with contextlib.suppress(FormatError):
            assert np.isfinite(read_model(tmp_path / "m.json").slowness)

    check()


@pytest.mark.parametrize(
    ("name", "highest_hz", "expected"),
    [
        *((name, 50, (0.678, 3.739)) for name in ("UT.STN11.A2_C50.miniseed", "mseed_individual")),
        *((name, 50, (0.678, 3.739)) for name in ("sac_big_endian", "sac_little_endian")),
        ("mt_20211122_133110.saf", 20, (12.302, 3.2927)),
    ],
)
def test_real_recordings_give_hvsrpys_peak(shared, name, highest_hz, expected):
    if not name.endswith(".saf"):
        pytest.importorskip("obspy")
    (recording,), _ = read(shared / "waveforms" / "microtremor" / name)
    peak = analyse(recording, Settings(FrequencyGrid(0.2, highest_hz), 100, rejection=0)).peak
    assert (peak.frequency_hz, peak.amplitude) == pytest.approx(expected, rel=0.02)
