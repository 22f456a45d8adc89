"""Counts in miniSEED or SAC, made acceleration by the response, position and orientation in StationXML."""

from __future__ import annotations

import io
from collections.abc import Iterator
from typing import Any

import numpy as np

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.motion import quality
from ...core.motion.record import BOREHOLE, SURFACE
from ..components import VERTICAL, direction_of, of_azimuth
from ..files import File, Skip
from ..seed import format_of, joined, read_pieces, using_obspy
from ..tree import read_xml
from ..units import ACCELERATION, LENGTH, VELOCITY, parse_unit
from .channel import BOREHOLE_M, Channel, position

#: SEED's letters for seismometers and accelerometers.
_GROUND_MOTION = "HLPNG"
#: Below JMA's filter, whose low cut is at 0.5 Hz.
_LOW_TAPER_HZ = (0.02, 0.05)


def is_station_xml(head: str) -> bool:
    return "FDSNStationXML" in head


class Miniseed:
    """Keeps the files until all have been seen, since a station's XML may come after its samples."""

    def __init__(self) -> None:
        self.files: list[File] = []
        self._described: dict[str, list[tuple[Any, Any]]] = {}

    def add_stations(self, file: File) -> None:
        read_xml(file.content)  # For its limits, which ObsPy lacks.
        with using_obspy() as obspy:
            inventory = obspy.read_inventory(io.BytesIO(file.content), format="STATIONXML")
        for network in inventory:
            for station in network:
                for channel in station:
                    code = f"{network.code}.{station.code}.{channel.location_code}.{channel.code}"
                    self._described.setdefault(code, []).append((station, channel))

    def groups(self, skip: Skip) -> Iterator[list[Channel]]:
        """Each sensor's components, over the time that they share."""
        sensors: dict[str, dict[str, list[tuple[Any, str]]]] = {}
        for file in self.files:
            try:
                for pieces in read_pieces(file.content, str(format_of(file.content))):
                    if pieces[0].stats.channel[1:2] in _GROUND_MOTION:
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
        return [self._channel([piece for piece, _ in pieces], pieces[0][1], start) for pieces in shock]

    def _channel(self, pieces: list[Any], source: str, start: Any) -> Channel:
        code, stats = pieces[0].id, pieces[0].stats
        station, channel = next(((s, c) for s, c in self._described.get(code, []) if c.is_active(start)), (None, None))
        sensitivity = channel and channel.response and channel.response.instrument_sensitivity
        if station is None or channel is None or not sensitivity or not sensitivity.value:
            raise FormatError(
                tr("It holds counts. Add the StationXML that gives the response of {code} on that day.", code=code)
            )
        counts, rate_hz, start_s = joined(pieces)
        counts = counts[round((start.timestamp - start_s) * rate_hz) :]
        if len(counts) < 2 or np.isnan(counts).any():
            raise FormatError(tr("It has a gap, in which the peak may have been. Get the record again."))
        unit = parse_unit(str(sensitivity.input_units))
        if unit is None or unit.quantity not in (ACCELERATION, VELOCITY, LENGTH):
            raise FormatError(
                tr('The response is not of ground motion, but of "{unit}".', unit=sensitivity.input_units)
            )
        if unit.quantity == ACCELERATION:  # Its response is flat over the band that matters.
            gal = counts * (100 * unit.factor / sensitivity.value)
        else:
            with using_obspy() as obspy:
                trace = obspy.Trace(counts - counts.mean(), {"sampling_rate": rate_hz, "response": channel.response})
                taper = (*_LOW_TAPER_HZ, 0.4 * rate_hz, 0.5 * rate_hz)
                gal = (
                    100
                    * trace.remove_response(output="ACC", water_level=None, pre_filt=taper, taper_fraction=0.02).data
                )
        if channel.dip is not None and abs(channel.dip) > 45:
            direction = VERTICAL
        elif channel.dip is not None and channel.azimuth is not None:
            direction = of_azimuth(channel.azimuth)
        else:
            direction = direction_of(stats.channel) or stats.channel
        lon, lat = position(float(channel.longitude), float(channel.latitude))
        return Channel(
            gal,
            rate_hz,
            direction,
            source,
            stats.station,
            start=start.strftime("%Y-%m-%d %H:%M:%S"),
            sensor=BOREHOLE if (channel.depth or 0) > BOREHOLE_M else SURFACE,
            name=station.site.name or "",
            lon=lon,
            lat=lat,
            flags=(quality.CLIPPED,) if unit.quantity != ACCELERATION and quality.is_clipped(counts) else (),
        )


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
