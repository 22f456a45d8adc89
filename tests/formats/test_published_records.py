"""One planted motion, written as each publisher writes it, reads back the same."""

import contextlib
import io

import numpy as np
import pytest
from garbling import garbled
from hypothesis import given, settings

from seismic_intensity.core import SeismicError
from seismic_intensity.formats import read_records
from seismic_intensity.formats.components import direction_of

MOTION = np.random.default_rng(3).normal(0, [[30], [20], [10]], (3, 200)).round(3)
MOTION -= MOTION.mean(axis=1, keepdims=True)
NS, EW, UD = MOTION
TIME = np.arange(200) / 100


def table(*columns, separator=" "):
    return "\n".join(separator.join(f"{value:.6f}" for value in row) for row in zip(*columns)) + "\n"


def nied(labels, *columns):
    head = (
        "#K-NET CSV\n#Event\n#OriginTime,Latitude,Longitude,Depth(km),Magnitude\n#2030/01/17 "
        "05:46:00,35.1,139.9,12,6.1\n"
        "#Station\n#Code,Latitude,Longitude,Height(m)\n#SYN,35.4,139.6,10\n#Record\n#SamplingFrequency(Hz)\n#100\n"
        f"#DurationTime(s)\n#2\n#Time,RelativeTime(s),{','.join(f'{label}(gal)' for label in labels)}\n"
    )
    return head + "".join(f"2030/01/17 05:46:10.00,{row}\n" for row in table(TIME, *columns, separator=",").split())


def esm(stream, samples):
    return (
        "EVENT_NAME: SYNTHETIC\nEVENT_ID: 1\nSTATION_CODE: SYN\nSTATION_LATITUDE_DEGREE: 35.4\n"
        f"STATION_LONGITUDE_DEGREE: 139.6\nSAMPLING_INTERVAL_S: 0.01\nNDATA: 200\nSTREAM: {stream}\nUNITS: cm/s^2\n"
        f"DATA_TYPE: ACCELERATION\nUSER5: \n{table(samples)}"
    )


FILES = {
    "K-NET": [nied(["N-S", "E-W", "U-D"], *(MOTION + 3))],
    "KiK-net": [nied("123456", *(MOTION / 4), *MOTION)],
    "ESM": [esm("HNE", EW), esm("HNZ", UD), esm("HNN", NS)],
    "CWA": [
        "#StationCode: SYN\n#StationLongitude(E): 139.6\n#StationLatitude(N): 35.4\n#SampleRate(Hz): 100\n"
        "#AmplitudeUnit:  gal. DCoffset(corr)\n#DataSequence: Time U(+); N(+); E(+)\n" + table(TIME, UD, NS, EW)
    ],
    "AFAD": [
        "STRONG GROUND MOTION RECORDS OF TURKIYE\nSTATION ID : SYN\nSTATION COORDINATES : 35.4N-139.6E\n"
        "SAMPLING INTERVAL (sec) : 0.01\n    N-S   E-W   U-D\n" + table(*MOTION)
    ],
    "UNAM": [
        "ARCHIVO ESTANDAR DE ACELERACION:\nCLAVE DE LA ESTACION : SYN\nCOORDENADAS DE LA ESTACION : 35.4 LAT. N\n"
        "  : 139.6 LONG. E\nORIENTACION C1-C6 (rumbo;orientacion) : /V/N90E/N00E\n"
        "INTERVALO DE MUESTREO, C1-C6 (s) : /0.01/0.01/0.01\nUNIDADES DE LOS DATOS : Gal (cm/s/s)\n"
        "---------+--\n V N90E N00E\n---------+--\n" + table(UD, EW, NS)
    ],
}


def read(folder, contents):
    for number, content in enumerate(contents):
        (folder / f"{number}.dat").write_bytes(content.encode() if isinstance(content, str) else content)
    skipped = []
    return list(read_records(folder, skip=lambda _, reason: skipped.append(reason))), " ".join(skipped)


@pytest.mark.parametrize("kind", FILES)
def test_the_header_gives_the_code_position_rate_and_directions(kind, tmp_path):
    *others, record = read(tmp_path, FILES[kind])[0]
    assert (record.station, record.lon, record.lat, record.rate_hz) == ("SYN", 139.6, 35.4, 100)
    assert (record.flags, record.sensor) == ((), "surface")
    np.testing.assert_allclose(record.acceleration, MOTION, atol=1e-5)
    assert [item.sensor for item in others] == ["borehole"] * (kind == "KiK-net")


@pytest.mark.parametrize("kind", FILES)
def test_damage_gives_a_record_or_a_reason(kind, tmp_path_factory, tmp_path):
    whole, reasons = read(tmp_path, FILES[kind])
    assert whole and not reasons

    @settings(max_examples=35)
    @given(garbled(FILES[kind][0].encode()))
    def check(content):
        with contextlib.suppress(SeismicError):
            records, reasons = read(tmp_path_factory.mktemp("damaged"), [content, *FILES[kind][1:]])
            assert records or reasons

    check()


@pytest.mark.parametrize(
    "labels",
    ["Long,Tran,Vert", "HGN,HGE,HGZ", "N00E,N90E,V", "180,270,UP", "R,T,Z", "南北,東西,上下", "H1,H2,Z", "HN1,HN2,HNZ"],
)
def test_labelled_columns_are_read_in_any_order(labels, tmp_path):
    first, second, vertical = (f"{label}(gal)" for label in labels.split(","))
    (record,), _ = read(tmp_path, [f"Time,{vertical},{first},{second}\n" + table(TIME, UD, NS, EW, separator=",")])
    np.testing.assert_allclose(record.acceleration, MOTION, atol=1e-5)
    assert record.flags == ()


def test_an_assumed_order_is_flagged(tmp_path):
    (record,), _ = read(tmp_path, ["Time,CH1(gal),CH2(gal),CH3(gal)\n" + table(TIME, *MOTION, separator=",")])
    assert record.flags == ("assumed_order",)
    assert [direction_of(label) for label in ("1", "HN3", "ch 090 x2", "S90W")] == ["", "", "", "EW"]


@pytest.mark.parametrize(
    ("header", "reason"),
    [
        ("acc(gal),vel(cm/s),disp(cm)", "one quantity"),
        ("NS(furlong/s2),EW(furlong/s2),UD(furlong/s2)", "furlong"),
        ("NS(gal x10),EW(gal x10),UD(gal x10)", "x10"),
        ("NS(counts),EW(counts),UD(counts)", "counts"),
        ("NS(gal),NS(gal),UD(gal)", "same way"),
    ],
)
def test_columns_that_are_not_one_acceleration_are_refused(header, reason, tmp_path):
    records, reasons = read(tmp_path, [f"Time,{header}\n" + table(TIME, *MOTION, separator=",")])
    assert not records and reason in reasons


def test_a_known_format_that_is_not_read_is_named(tmp_path):
    assert (
        "COSMOS" in read(tmp_path, ["Corrected acceleration (Format v01.20 with 13 text lines)\n" + table(*MOTION)])[1]
    )


def seed_files(band, unit, counts, response):
    obspy = pytest.importorskip("obspy")
    kinds = obspy.core.inventory
    channels, files = [], []
    # As at some borehole stations, the first channel is the vertical.
    for number, samples, azimuth, dip in (("1", counts[2], 0, -90), ("2", counts[1], 90, 0), ("3", counts[0], 0, 0)):
        own = kinds.Response.from_paz(*response, input_units=unit, output_units="COUNTS")
        channels.append(kinds.Channel(band + number, "", 35.4, 139.6, 0, 0, azimuth, dip, response=own))
        header = {"network": "XX", "station": "SYN", "channel": band + number, "sampling_rate": 100}
        obspy.Trace(samples.astype("f4"), header).write(stream := io.BytesIO(), "MSEED")
        files.append(stream.getvalue())
    inventory = kinds.Inventory([kinds.Network("XX", [kinds.Station("SYN", 35.4, 139.6, 0, channels)])], "synthetic")
    inventory.write(stream := io.BytesIO(), "STATIONXML")
    return [*files, stream.getvalue()]


def test_station_xml_gives_the_gain_and_the_vertical(tmp_path):
    files = seed_files("HN", "M/S**2", MOTION * 2000, ([], [], 2e5))
    assert "StationXML" in read(tmp_path, files[:3])[1]
    (record,), _ = read(tmp_path, files)
    np.testing.assert_allclose(record.acceleration, MOTION, atol=1e-3)
    assert (record.station, record.lon, record.lat) == ("SYN", 139.6, 35.4)


def test_a_seismometer_is_differentiated(tmp_path):
    time = np.arange(4000) / 100
    metres_per_second = np.outer([3, 2, 1], 0.01 * np.sin(4 * np.pi * time) * np.exp(-(((time - 20) / 5) ** 2)))
    (record,), _ = read(tmp_path, seed_files("HH", "M/S", metres_per_second * 1e8, ([], [], 1e8)))
    np.testing.assert_allclose(np.abs(record.acceleration).max(axis=1), np.array([3, 2, 1]) * 4 * np.pi, rtol=0.01)
