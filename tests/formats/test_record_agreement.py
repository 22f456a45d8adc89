"""Synthetic records that contradict themselves are flagged, and the same records without the contradiction are not."""

import io

import numpy as np
import pytest
from hypothesis import given, strategies as st
from shaken import MOTION, RATE_HZ, Sensor, write_station

from seismic_intensity.core.motion import Record
from seismic_intensity.formats import read_records
from seismic_intensity.formats.records.nied import _fixed_width_counts, knet_files

NS, EW, UD = MOTION
PEAKS = [f"{peak:.3f}" for peak in np.abs(MOTION).max(axis=1)]
TIME = np.arange(2000) / RATE_HZ


def table(*columns, separator=" "):
    return "".join(separator.join(f"{value:.6f}" for value in row) + "\n" for row in zip(*columns))


def knet():
    record = Record(MOTION, RATE_HZ, "SYN001", event="2030-01-17 05:46", start="2030-01-17 05:46", lon=139.6, lat=35.4)
    return knet_files(record, (139.9, 35.1, 12), 6.1, "synthetic")


def knet_csv():
    head = (
        "#K-NET CSV\n#Code,Latitude,Longitude\n#SYN,35.4,139.6\n#SamplingFrequency(Hz)\n#100\n#DurationTime(s)\n#20\n"
        "#Time,RelativeTime(s),N-S(gal),E-W(gal),U-D(gal)\n"
    )
    rows = table(TIME, *MOTION, separator=",").split()
    return {"a.csv": head + "".join(f"2030/01/17 05:46:10.00,{row}\n" for row in rows)}


def jma():
    head = (
        "SITE CODE= 12345合成市\n LAT.= 35.4\n LON.= 139.6\n SAMPLING RATE= 100Hz\n UNIT  = gal(cm/s/s)\n"
        "INITIAL TIME = 2030 01 17 05 46 00\n NS,EW,UD\n"
    )
    return {"acc20300117000112345.csv": head + table(*MOTION, separator=",")}


def peer():
    return {
        f"RSN1_{name}.AT2": f"PEER\nSynthetic, 1/17/2030, Hill, {name}\nACCELERATION IN UNITS OF G\n"
        f"NPTS= 2000, DT= .01 SEC\n{table(gal / 980.665)}"
        for name, gal in zip(("360", "090", "UP"), MOTION)
    }


def esm():
    return {
        f"XX.SYN..{stream}.D.20300117.ASC": "EVENT_NAME: SYNTHETIC\nEVENT_LATITUDE_DEGREE: 34.4\n"
        "EVENT_LONGITUDE_DEGREE: 139.6\nSTATION_CODE: SYN\nSTATION_LATITUDE_DEGREE: 35.4\n"
        "STATION_LONGITUDE_DEGREE: 139.6\nEPICENTRAL_DISTANCE_KM: 111\nSAMPLING_INTERVAL_S: 0.01\nNDATA: 2000\n"
        f"DURATION_S: 20\nSTREAM: {stream}\nUNITS: cm/s^2\nPGA_CM/S^2: -{peak}\nDATA_TYPE: ACCELERATION\n{table(gal)}"
        for stream, gal, peak in zip(("HNN", "HNE", "HNZ"), MOTION, PEAKS)
    }


def cwa():
    extremes = "".join(f"#AmplitudeMAX. {name}: {gal.max():.3f}~ {gal.min():.3f}\n" for name, gal in zip("NEU", MOTION))
    return {
        "a.dat": f"#StationCode: SYN\n#RecordLength(sec): 20\n#SampleRate(Hz): 100\n#AmplitudeUnit: gal.\n{extremes}"
        f"#DataSequence: Time U(+); N(+); E(+)\n{table(TIME, UD, NS, EW)}"
    }


def afad():
    return {
        "a.txt": "STRONG GROUND MOTION RECORDS OF TURKIYE\nSTATION ID : SYN\nNUMBER OF DATA : 2000\n"
        f"SAMPLING INTERVAL (sec) : 0.01\nRAW PGA VALUES (gal) : (N-S) {PEAKS[0]} (E-W) {PEAKS[1]} (U-D) {PEAKS[2]}\n"
        f"  N-S   E-W   U-D\n{table(*MOTION)}"
    }


def unam():
    return {
        "a.012": "ARCHIVO ESTANDAR DE ACELERACION:\nCLAVE DE LA ESTACION : SYN\nORIENTACION C1-C6 : /N00E/N90E/V\n"
        "VEL. DE MUESTREO, C1-C6 : /100/100/100\nINTERVALO DE MUESTREO, C1-C6 (s) : /0.01/0.01/0.01\n"
        "DURACION DEL REGISTRO (s), C1-C6 : /20.0/20.0/20.0\nNUM. TOTAL DE MUESTRAS, C1-C6 : /2000/2000/2000\n"
        f"ACEL. MAX.(Gal), C1-C6 : /{'/'.join(PEAKS)}\nUNIDADES DE LOS DATOS : Gal (cm/s/s)\n"
        f"---------+--\n CANAL-1 CANAL-2 CANAL-3\n N00E N90E V\n---------+--\n{table(*MOTION)}"
    }


def columns():
    head = "Sampling rate: 100 Hz\nUnit: gal\ntime,NS (gal),EW (gal),UD (gal)\n"
    return {"a.csv": head + table(TIME, *MOTION, separator=",")}


def only_record(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    (record,) = read_records(folder)
    return record


@pytest.mark.parametrize("files", [knet, knet_csv, jma, peer, esm, cwa, afad, unam, columns])
def test_a_file_that_agrees_with_itself_has_no_flag(files, tmp_path):
    record = only_record(tmp_path, files())
    assert record.flags == ()
    np.testing.assert_allclose(record.acceleration, MOTION, atol=2e-3)


@pytest.mark.parametrize(
    ("files", "old", "new", "flag"),
    [
        (knet, "100Hz", "50Hz", "header_length"),
        (knet, "Code      SYN001", "Code      SYN002", "header_station"),
        (knet, ".UD", ".UD1", "header_direction"),
        (knet_csv, "#100\n#DurationTime(s)\n#20", "#200\n#DurationTime(s)\n#10", "header_rate"),
        (knet_csv, "(s)\n#20", "(s)\n#10", "header_length"),
        (jma, "(cm/s/s)", "(m/s/s)", "header_unit"),
        (jma, "= 12345", "= 12346", "header_station"),
        (peer, "NPTS= 2000", "NPTS= 1500", "header_length"),
        (peer, ".AT2", ".VT2", "header_unit"),
        (esm, "UNITS: cm/s^2", "UNITS: mm/s^2", "header_peak"),
        (esm, "NDATA: 2000", "NDATA: 1000", "header_length"),
        (esm, "INTERVAL_S: 0.01", "INTERVAL_S: 0.02", "header_length"),
        (esm, "STATION_LATITUDE_DEGREE: 35.4", "STATION_LATITUDE_DEGREE: 36.4", "header_position"),
        (esm, "TYPE: ACCELERATION", "TYPE: VELOCITY", "header_unit"),
        (esm, "..HNN.", "..HLZ.", "header_direction"),
        (esm, "XX.SYN.", "XX.OTHER.", "header_station"),
        (cwa, "U(+); N(+); E(+)", "N(+); E(+); U(+)", "header_peak"),
        (cwa, "20\n#SampleRate(Hz): 100", "40\n#SampleRate(Hz): 50", "header_rate"),
        (cwa, "(sec): 20", "(sec): 10", "header_length"),
        (afad, f"(E-W) {PEAKS[1]}", "(E-W) 9.9", "header_peak"),
        (afad, "DATA : 2000", "DATA : 1000", "header_length"),
        (unam, "/100/100/100", "/100/200/100", "header_rate"),
        (unam, "/20.0/20.0/20.0", "/10.0/10.0/10.0", "header_length"),
        (unam, "/2000/2000/2000", "/1000/1000/1000", "header_length"),
        (unam, f"/{PEAKS[2]}\n", "/1.0\n", "header_peak"),
        (unam, " N00E N90E V", " V N90E N00E", "header_direction"),
        (unam, "(cm/s/s)", "(m/s/s)", "header_unit"),
        (columns, "100 Hz", "200 Hz", "header_rate"),
        (columns, "Unit: gal", "Unit: m/s2", "header_unit"),
    ],
)
def test_a_fact_that_is_stated_twice_is_compared(files, old, new, flag, tmp_path):
    changed = {name.replace(old, new): text.replace(old, new) for name, text in files().items()}
    assert only_record(tmp_path, changed).flags == (flag,)


def test_components_in_separate_files_agree_on_their_position(tmp_path):
    files = knet()
    files[max(files)] = files[max(files)].replace("35.4000", "36.4000")
    assert only_record(tmp_path, files).flags == ("header_position",)


def test_a_jma_file_in_milligal_is_converted(tmp_path):
    files = {name: text.replace("gal(cm/s/s)", "mgal") for name, text in jma().items()}
    np.testing.assert_allclose(only_record(tmp_path, files).acceleration, MOTION / 1000, atol=1e-6)


@pytest.mark.parametrize(
    ("sensor", "old", "new", "flags"),
    [
        (Sensor(), "<Value>320000<", "<Value>310000<", ()),
        (Sensor(), "<Value>320000<", "<Value>640000<", ("sensitivity",)),
        (Sensor(code="HH"), "<Value>320000<", "<Value>640000<", ("sensitivity",)),
        (Sensor(code="HH"), "<NormalizationFactor>1<", "<NormalizationFactor>2<", ("sensitivity",)),
        (Sensor(), "<SampleRate>100<", "<SampleRate>200<", ("header_rate",)),
        (Sensor(), "<PolesZeros><InputUnits><Name>M/S**2", "<PolesZeros><InputUnits><Name>M/S", ("header_unit",)),
        (Sensor(), "<PolesZeros><InputUnits><Name>M/S**2", "<PolesZeros><InputUnits><Name>CM/S**2", ("sensitivity",)),
        (Sensor(), "M/S**2", "M/S", ("header_unit",)),
        (Sensor(code="HH"), "M/S<", "M/S**2<", ("header_unit",)),
        (Sensor(code="HH"), "M/S<", "NM/S<", ()),
        (Sensor(), "<Dip>-90<", "<Dip>0<", ("header_direction",)),
        (Sensor(), 'code="SYN"><Latitude>35.4', 'code="SYN"><Latitude>36.4', ("header_position",)),
        (Sensor(elevation_m=-40), "", "", ("assumed_surface",)),
        (Sensor(elevation_m=60, depth_m=-30), "", "", ("assumed_surface",)),
    ],
)
def test_station_xml_is_compared_with_itself(sensor, old, new, flags, tmp_path):
    path = write_station(tmp_path, "SYN", [sensor])
    path.write_text(path.read_text().replace(old, new))
    (record,) = read_records(tmp_path)
    assert record.flags == flags and len(record.acceleration) == 3


def test_two_descriptions_of_one_day_are_compared(tmp_path):
    path = write_station(tmp_path, "SYN", [Sensor()])
    (tmp_path / "newer.xml").write_text(path.read_text().replace(">320000<", ">640000<").replace(">0.4<", ">0.8<"))
    assert [record.flags for record in read_records(tmp_path)] == [("sensitivity",)]


@pytest.mark.parametrize(
    ("header", "scale", "flags"),
    [
        ({"stla": 35.4, "stlo": 139.6, "idep": 8}, 1, ()),
        ({"stla": 36.4, "stlo": 139.6}, 1, ("header_position",)),
        ({"idep": 8}, 1 / 320000, ("header_unit",)),
    ],
)
def test_sac_is_compared_with_station_xml(header, scale, flags, tmp_path):
    write_station(tmp_path, "SYN", [Sensor()])
    (path,) = tmp_path.glob("*.mseed")
    for trace in pytest.importorskip("obspy").read(path):
        trace.data = trace.data * scale
        trace.stats.sac = header
        trace.write(stream := io.BytesIO(), "SAC")
        (tmp_path / f"{trace.id}.sac").write_bytes(stream.getvalue())
    path.unlink()
    assert [record.flags for record in read_records(tmp_path)] == [flags]


def test_a_depth_below_the_grounds_elevation_leaves_the_surface_sensor_alone(tmp_path):
    write_station(tmp_path, "SYN", [Sensor("00"), Sensor("10", depth_m=100), Sensor("20", elevation_m=26)])
    found = [(record.sensor, record.flags) for record in read_records(tmp_path)]
    assert found == [("surface", ()), ("borehole", ()), ("surface", ())]


@given(st.one_of(st.text(" -0123456789+.:/", min_size=8, max_size=8), st.integers(-(10**7) + 1, 10**8 - 1)))
def test_the_fast_reader_of_counts_agrees_with_python_or_declines(field):
    counts = _fixed_width_counts(f"{field:>8} {'      -7 ' * 7}\n".encode())
    if isinstance(field, int) or counts is not None:
        assert counts.tolist() == [int(field), *[-7] * 7]


def test_no_sound_real_record_is_flagged(shared):
    folders = [shared / "other_formats" / name for name in ("afad", "cwa", "esm", "fdsn", "unam")]
    folders += [path for path in (shared / "waveforms").iterdir() if path.is_dir() and path.name != "microtremor"]
    flags = [record.flags for record in read_records(folders, skip=lambda *_: None)]
    assert len(flags) >= 290 and set(flags) == {(), ("no_vertical",)}
