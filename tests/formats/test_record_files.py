import numpy as np
import pytest
from garbling import garbled
from hypothesis import given, strategies as st

from seismic_intensity.formats.records import ColumnSettings, read_records

COUNTS = np.random.default_rng(1).integers(-90_000, 90_000, (3, 200)) // [[1], [2], [4]]
GAL = COUNTS / 1000
CENTRED = GAL - GAL.mean(axis=1, keepdims=True)


def nied(directions=("N-S", "E-W", "U-D")):
    files = {}
    for direction, counts, centred in zip(directions, COUNTS, CENTRED):
        header = {
            "Origin Time": "2001/03/24 15:28:00", "Lat.": 34.1, "Long.": 132.7, "Depth. (km)": 51, "Mag.": 6.4,
            "Station Code": "SYN001", "Station Lat.": 34.5, "Station Long.": 133.25, "Station Height(m)": 5,
            "Record Time": "2001/03/24 15:28:20", "Sampling Freq(Hz)": "100Hz", "Duration Time(s)": 2,
            "Dir.": direction, "Scale Factor": "2000(gal)/2000000", "Max. Acc. (gal)": f"{abs(centred).max():.3f}",
            "Last Correction": "2001/03/24 15:00:00", "Memo.": "",
        }  # fmt: skip
        lines = [f"{label:<18}{value}" for label, value in header.items()]
        lines += ["".join(f"{count:8d} " for count in line) for line in counts.reshape(-1, 8)]
        files[f"a.{direction}"] = "\n".join(lines) + "\n"
    return files


def lines_of(columns, separator=","):
    return "".join(separator.join(f"{value:.8g}" for value in row) + "\n" for row in np.transpose(columns))


def jma():
    header = (
        "SITE CODE= 12345合成市,34.1,132.7,51,6.4,36974.5\n LAT.= 34.5\n LON.= 133.25\n SAMPLING RATE= 100Hz\n"
        " UNIT  = gal(cm/s/s)\nINITIAL TIME = 2001 03 24 12 00 05\n NS, EW, UD\n"
    )
    return {"a.csv": header + lines_of(GAL)}


def peer(names=("360", "090", "UP")):
    return {
        f"RSN1_{name}.AT2": f"PEER NGA STRONG MOTION DATABASE RECORD\nSynthetic, Japan, 3/24/2001, Hill, Top, {name}\n"
        "ACCELERATION TIME SERIES IN UNITS OF G\nNPTS=    200, DT=   .0100 SEC\n"
        + "".join("".join(f"{value:15.7E}" for value in line) + "\n" for line in gal.reshape(-1, 5) / 980.665)
        for name, gal in zip(names, GAL)
    }


def columns():
    return {"a.csv": "time,NS (gal),EW (gal),UD (gal)\n" + lines_of([np.arange(200) / 100, *GAL])}


def read(folder, files, encoding="utf-8", newline="\n", **settings):
    for name, text in files.items():
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.replace("\n", newline).encode(encoding))
    reasons = []
    found = list(read_records(folder, columns=ColumnSettings(**settings), skip=lambda _, why: reasons.append(why)))
    return found, " ".join(reasons)


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\n"), ("cp932", "\r\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]
)
@pytest.mark.parametrize("files", [nied, jma, peer, columns])
def test_every_format_gives_the_planted_motion(tmp_path, files, encoding, newline):
    (record,), reasons = read(tmp_path, files(), encoding, newline)
    np.testing.assert_allclose(record.acceleration, CENTRED, atol=1e-4)
    assert (record.rate_hz, record.flags, reasons) == (100, (), "")


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (nied, ("SYN001", "", "2001-03-24 15:28:00", "2001-03-24 15:28:05", 133.25, 34.5)),
        (jma, ("12345", "合成市", "2001-03-24 12:00:00", "2001-03-24 12:00:05", 133.25, 34.5)),
        (peer, ("Hill, Top", "", "Synthetic, Japan, 3/24/2001", "", None, None)),
    ],
)
def test_headers(tmp_path, files, expected):
    (record,), _ = read(tmp_path, files(), "cp932")
    assert (record.station, record.name, record.event, record.start, record.lon, record.lat) == expected


def test_kik_net_gives_a_borehole_and_a_surface_record(tmp_path):
    deep = {name: text.replace("2000(gal)", "1000(gal)") for name, text in nied("123").items()}
    (borehole, surface), _ = read(tmp_path, {**deep, **nied("456")})
    assert (borehole.sensor, borehole.flags, surface.sensor) == ("borehole", ("header_peak",), "surface")
    np.testing.assert_allclose([2 * borehole.acceleration, surface.acceleration], [CENTRED] * 2, atol=1e-9)


@pytest.mark.parametrize("names", [("180", "270", "DWN"), ("HNN", "HNE", "HNZ"), ("140", "230", "V")])
def test_peer_components_are_in_order(tmp_path, names):
    np.testing.assert_allclose(read(tmp_path, peer(names))[0][0].acceleration, CENTRED, atol=1e-4)


@pytest.mark.parametrize("files", [nied, jma, peer])
def test_a_file_cut_short_is_flagged(tmp_path, files):
    cut = {name: text[: text.index("\n", len(text) // 2) + 1] + "1" for name, text in files().items()}
    assert "truncated" in read(tmp_path, cut)[0][0].flags


@pytest.mark.parametrize(
    ("header", "separator"),
    [
        ("UD,NS,EW", ","), ("UD,H1,H2", ","), ("accZ;accY;accX", ";"), ("HNZ\tHNN\tHNE", "\t"),
        ("加速度上下,加速度南北,加速度東西", ","), ("# U-D (gal) N-S (gal) E-W (gal)", " "),
        ("Z N E\n(gal) (gal) (gal)", " "),
    ],
)  # fmt: skip
def test_a_vertical_in_the_first_column_is_not_taken_for_a_horizontal(tmp_path, header, separator):
    (record,), _ = read(tmp_path, {"a.txt": f"{header}\n{lines_of(GAL[[2, 0, 1]], separator)}"}, rate_hz=100)
    np.testing.assert_allclose(record.acceleration, CENTRED, atol=1e-9)


@pytest.mark.parametrize(("header", "order"), [("NS,EW,UD,time", [0, 1, 2, 3]), ("time,sum,NS,EW,UD", [3, 0, 0, 1, 2])])
def test_other_columns_are_not_components(tmp_path, header, order):
    (record,), _ = read(tmp_path, {"a.csv": f"{header}\n{lines_of(np.array([*GAL, np.arange(200) / 50])[order])}"})
    np.testing.assert_allclose(record.acceleration, CENTRED, atol=1e-9)
    assert record.rate_hz == 50


@pytest.mark.parametrize(
    ("header", "gal"),
    [
        ("NS (g),EW (g),UD (g)", 980.665), ("ns_g,ew_g,ud_g", 980.665), ("Unit: G\nNS,EW,UD", 980.665),
        ("NS,EW,UD\ng,g,g", 980.665), ("NS [m/s²],EW [m/s²],UD [m/s²]", 100), ("単位：ガル\nNS,EW,UD", 1),
        ("Peak 245 gal\nNS (g),EW (g),UD (g)", 980.665), ("Station G-1\nNS,EW,UD", None),
        ("NS (%g),EW (%g),UD (%g)", 9.80665),
        ("NS(0.1gal),EW(0.1gal),UD(0.1gal)", 0.1),
        ("NS [ft/s²],EW [ft/s²],UD [ft/s²]", 30.48),
        ("NS_mgal,EW_mgal,UD_mgal", 1e-3),
        ("Unit: 1/100 gal\nNS,EW,UD", 0.01),
    ],
)  # fmt: skip
def test_the_unit_comes_from_the_header_or_is_flagged(tmp_path, header, gal):
    (record,), _ = read(tmp_path, {"a.csv": f"{header}\n{lines_of(GAL)}"}, rate_hz=100)
    np.testing.assert_allclose(record.acceleration, CENTRED * (gal or 1), atol=1e-6)
    assert ("assumed_unit" in record.flags) == (gal is None)


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("time,NS (gal),EW (gal),UD (gal)", "Peak 245 gal\ntime,NS (cm/s),EW (cm/s),UD (cm/s)", "velocity"),
        ("\n1.5,", "\n1.5,x", "Row 151"),
        ("\n1.99,", "\n2.5,", "not evenly spaced"),
        ("time", "period", "response spectra"),
    ],
)
def test_columns_that_are_no_record_are_skipped_with_the_reason(tmp_path, old, new, reason):
    found, reasons = read(tmp_path, {"a.csv": columns()["a.csv"].replace(old, new)})
    assert not found and reason in reasons


@pytest.mark.parametrize("files", [nied, jma, peer, columns])
def test_a_garbled_file_gives_a_sound_record_or_a_reason(tmp_path_factory, files, tmp_path):
    whole, reasons = read(tmp_path, files())
    assert len(whole) == 1 and not reasons

    @given(st.data())
    def check(data):
        contents = files()
        name = min(contents)
        contents[name] = data.draw(garbled(contents[name].encode()))
        found, reasons = read(tmp_path_factory.mktemp("garbled"), contents)
        assert found or reasons
        assert all(np.isfinite(record.acceleration).all() and record.rate_hz > 0 for record in found)

    check()
