"""Counts in miniSEED or SAC, made acceleration by the response, position and orientation in StationXML."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.motion import quality
from ...core.motion.clipping import fills_digitiser, is_clipped
from ..components import direction_of
from ..files import File, Skip
from ..seed import format_of, joined, read_pieces, using_obspy
from ..units import ACCELERATION
from . import agreement
from .channel import Channel, position
from .station_xml import GROUND_MOTION, Description, StationInventory

#: Below JMA's filter, whose low cut is at 0.5 Hz.
_LOW_TAPER_HZ = (0.02, 0.05)
#: SAC's codes for samples that are displacement, velocity or acceleration, and so not counts.
_SAC_GROUND_UNITS = (6, 7, 8)


class Miniseed:
    """Keeps the files until all have been seen, since a station's XML may come after its samples."""

    def __init__(self) -> None:
        self.files: list[File] = []
        self.stations = StationInventory()

    def groups(self, skip: Skip) -> Iterator[list[Channel]]:
        """Each sensor's components, over the time that they share."""
        sensors: dict[str, dict[str, list[tuple[Any, str]]]] = {}
        for file in self.files:
            try:
                for pieces in read_pieces(file.content, str(format_of(file.content))):
                    if pieces[0].stats.channel[1:2] in GROUND_MOTION:
                        sensor = sensors.setdefault(pieces[0].id[:-1], {})
                        sensor.setdefault(pieces[0].id, []).extend((piece, file.name) for piece in pieces)
            except FormatError as error:
                skip(file.name, str(error))
        for code, sensor in sensors.items():
            for shock in _by_time(sensor):
                try:
                    if code[-1] in "HLP" and any(other[:-2] == code[:-2] and other[-1] in "NG" for other in sensors):
                        raise FormatError(tr("The station's accelerometer is used, and not this seismometer."))
                    yield self._channels(shock)
                except FormatError as error:
                    for name in dict.fromkeys(name for pieces in shock for _, name in pieces):
                        skip(name, str(error))

    def _channels(self, shock: list[list[tuple[Any, str]]]) -> list[Channel]:
        start = max(min(piece.stats.starttime for piece, _ in pieces) for pieces in shock)
        channels = []
        all_counts = []
        for named_pieces in shock:
            pieces = [piece for piece, _ in named_pieces]
            described = self.stations.describe(pieces[0].id, start)
            counts, rate_hz = _counts_from(pieces, start)
            all_counts.append(counts)
            channels.append(
                Channel(
                    _in_gal(counts, rate_hz, described),
                    rate_hz,
                    described.direction,
                    source=named_pieces[0][1],
                    station=pieces[0].stats.station,
                    start=start.strftime("%Y-%m-%d %H:%M:%S"),
                    sensor=described.sensor,
                    name=described.name,
                    lon=described.lon,
                    lat=described.lat,
                    flags=_flags(counts, pieces[0].stats, described),
                )
            )
        if len({channel.direction for channel in channels}) < len(channels):
            channels = [
                _directed_by_code(channel, pieces[0][0].stats.channel) for channel, pieces in zip(channels, shock)
            ]
        if fills_digitiser(all_counts):
            return [replace(channel, flags=(*channel.flags, quality.CLIPPED)) for channel in channels]
        return channels


def _directed_by_code(channel: Channel, code: str) -> Channel:
    """For a StationXML that points two components the same way."""
    return replace(channel, direction=direction_of(code) or code, flags=(*channel.flags, quality.HEADER_DIRECTION))


def _counts_from(pieces: list[Any], start: Any) -> tuple[Array, float]:
    """One channel's counts from ``start`` on, and their rate."""
    counts, rate_hz, start_s = joined(pieces)
    counts = counts[round((start.timestamp - start_s) * rate_hz) :]
    if len(counts) < 2 or np.isnan(counts).any():
        raise FormatError(tr("It has a gap, in which the peak may have been. Get the record again."))
    return counts, rate_hz


def _in_gal(counts: Array, rate_hz: float, described: Description) -> Array:
    if described.unit.quantity == ACCELERATION:  # Its response is flat over the band that matters.
        return counts * (100 * described.unit.factor / described.sensitivity)
    with using_obspy() as obspy:
        trace = obspy.Trace(counts - counts.mean(), {"sampling_rate": rate_hz, "response": described.response})
        taper = (*_LOW_TAPER_HZ, 0.4 * rate_hz, 0.5 * rate_hz)
        return 100 * trace.remove_response(output="ACC", water_level=None, pre_filt=taper, taper_fraction=0.02).data


def _flags(counts: Array, stats: Any, described: Description) -> list[str]:
    """The StationXML's own flags, and what the waveform file says against it."""
    flags = described.flags + agreement.rate_flags(stats.sampling_rate, [described.rate_hz])
    sac = stats.get("sac", {})
    in_sac = position(float(sac.get("stlo", np.nan)), float(sac.get("stla", np.nan)))
    flags += agreement.position_flags([(described.lon, described.lat), in_sac])
    # Some writers name the sensor's quantity there although the samples are counts, which are whole numbers.
    if sac.get("idep") in _SAC_GROUND_UNITS and (counts % 1).any():
        flags.append(quality.HEADER_UNIT)
    # A seismometer's clipping no longer shows once its velocity has become acceleration.
    if described.unit.quantity != ACCELERATION and is_clipped(counts - np.median(counts)):
        flags.append(quality.CLIPPED)
    return flags


def _by_time(sensor: dict[str, list[tuple[Any, str]]]) -> list[list[list[tuple[Any, str]]]]:
    """For each stretch that is over a minute from the next, each channel's pieces."""
    shocks: list[dict[str, list[tuple[Any, str]]]] = []
    end_s = -np.inf
    for piece, name in sorted(
        (pair for pairs in sensor.values() for pair in pairs), key=lambda pair: pair[0].stats.starttime
    ):
        if piece.stats.starttime.timestamp > end_s + 60:
            shocks.append({})
        shocks[-1].setdefault(piece.id, []).append((piece, name))
        end_s = max(end_s, piece.stats.endtime.timestamp)
    return [list(shock.values()) for shock in shocks]
