"""A synthetic motion, and stations that record it as miniSEED with StationXML."""

from typing import NamedTuple

import numpy as np
import pytest
from scipy import signal

RATE_HZ = 100


def _motion():
    """20 s in gal: noise from 0.7 to 4 Hz that swells and dies away."""
    noise = np.random.default_rng(5).normal(0, [[300], [250], [130]], (3, 2000))
    time = np.arange(2000) / RATE_HZ
    gal = signal.sosfiltfilt(signal.butter(3, (0.7, 4), "band", fs=RATE_HZ, output="sos"), noise)
    gal *= np.exp(-(((time - 9) / 3.5) ** 2))
    return gal - gal.mean(axis=1, keepdims=True)


MOTION = _motion()


class Sensor(NamedTuple):
    """HN is an accelerometer and HH a seismometer. Without ``counts``, an accelerometer records ``MOTION``."""

    location: str = "00"
    code: str = "HN"
    counts: np.ndarray = MOTION * 3200
    elevation_m: float = 30
    depth_m: float = 0


def _channel(sensor, letter, azimuth, dip):
    unit = "M/S**2" if sensor.code == "HN" else "M/S"

    def units(given, giving):
        return f"<InputUnits><Name>{given}</Name></InputUnits><OutputUnits><Name>{giving}</Name></OutputUnits>"

    return (
        f'<Channel code="{sensor.code}{letter}" locationCode="{sensor.location}"><Latitude>35.4</Latitude>'
        f"<Longitude>139.6</Longitude><Elevation>{sensor.elevation_m}</Elevation><Depth>{sensor.depth_m}</Depth>"
        f"<Azimuth>{azimuth}</Azimuth><Dip>{dip}</Dip><SampleRate>{RATE_HZ}</SampleRate><Response>"
        f"<InstrumentSensitivity><Value>320000</Value><Frequency>1</Frequency>{units(unit, 'COUNTS')}"
        f'</InstrumentSensitivity><Stage number="1"><PolesZeros>{units(unit, "V")}'
        "<PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>"
        "<NormalizationFactor>1</NormalizationFactor><NormalizationFrequency>1</NormalizationFrequency></PolesZeros>"
        "<StageGain><Value>0.4</Value><Frequency>1</Frequency></StageGain></Stage>"
        f'<Stage number="2"><Coefficients>{units("V", "COUNTS")}<CfTransferFunctionType>DIGITAL'
        "</CfTransferFunctionType></Coefficients><Decimation><InputSampleRate>100</InputSampleRate><Factor>1</Factor>"
        "<Offset>0</Offset><Delay>0</Delay><Correction>0</Correction></Decimation>"
        "<StageGain><Value>800000</Value><Frequency>1</Frequency></StageGain></Stage></Response></Channel>"
    )


def write_station(folder, station, sensors, elevation_m=30):
    """Returns the path of the StationXML."""
    obspy = pytest.importorskip("obspy")
    stream = obspy.Stream()
    channels = ""
    for sensor in sensors:
        for counts, (letter, azimuth, dip) in zip(sensor.counts, (("N", 0, 0), ("E", 90, 0), ("Z", 0, -90))):
            header = {"network": "XX", "station": station, "location": sensor.location, "channel": sensor.code + letter}
            stream += obspy.Trace(counts.round().astype("i4"), {**header, "sampling_rate": RATE_HZ})
            channels += _channel(sensor, letter, azimuth, dip)
    stream.write(str(folder / f"{station}.mseed"), "MSEED")
    path = folder / f"{station}.xml"
    path.write_text(
        '<FDSNStationXML xmlns="http://www.fdsn.org/xml/station/1" schemaVersion="1.1"><Source>synthetic</Source>'
        f'<Created>2030-01-01T00:00:00</Created><Network code="XX"><Station code="{station}"><Latitude>35.4</Latitude>'
        f"<Longitude>139.6</Longitude><Elevation>{elevation_m}</Elevation><Site><Name>Synthetic</Name></Site>"
        f"{channels}</Station></Network></FDSNStationXML>"
    )
    return path


def ringing(samples, limit):
    """Cut at ``limit`` before a digitiser's low-pass filter."""
    return signal.resample_poly(signal.resample_poly(samples, 4, 1, axis=-1).clip(-limit, limit), 1, 4, axis=-1)


def rounded(samples, limit):
    return limit * np.tanh(samples / limit)
