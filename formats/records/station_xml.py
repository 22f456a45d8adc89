"""What StationXML says of a channel, and whether it agrees with itself."""

from __future__ import annotations

import io
import math
from typing import Any, NamedTuple

from ...core.errors import FormatError
from ...core.geodesy import ground_distance
from ...core.i18n import tr
from ...core.motion import quality
from ...core.motion.record import BOREHOLE, SURFACE
from ..components import VERTICAL, direction_of, of_azimuth
from ..files import File
from ..seed import using_obspy
from ..tree import read_xml
from ..units import ACCELERATION, LENGTH, VELOCITY, Unit, parse_unit
from . import agreement
from .channel import BOREHOLE_M, position

#: SEED's letters for seismometers and accelerometers.
GROUND_MOTION = "HLPNG"
_SAME_HOLE_KM = 0.05
_SENSITIVITY_SHARE = 0.1


class Description(NamedTuple):
    """One channel on one day. ``sensitivity`` is in counts for each ``unit``, and ``response`` is ObsPy's."""

    name: str
    lon: float | None
    lat: float | None
    direction: str
    sensor: str
    rate_hz: float
    unit: Unit
    sensitivity: float
    response: Any
    flags: list[str]


class _Epoch(NamedTuple):
    """ObsPy's station and channel."""

    station: Any
    channel: Any


def is_station_xml(head: str) -> bool:
    return "FDSNStationXML" in head


class StationInventory:
    """The channels of all the StationXML files that were added."""

    def __init__(self) -> None:
        self._by_code: dict[str, list[_Epoch]] = {}
        self._by_station: dict[str, list[_Epoch]] = {}

    def add(self, file: File) -> None:
        read_xml(file.content)  # For its limits, which ObsPy lacks.
        with using_obspy() as obspy:
            inventory = obspy.read_inventory(io.BytesIO(file.content), format="STATIONXML")
        for network in inventory:
            for station in network:
                for channel in station:
                    code = f"{network.code}.{station.code}.{channel.location_code}.{channel.code}"
                    self._by_code.setdefault(code, []).append(_Epoch(station, channel))
                    self._by_station.setdefault(_station_of(code), []).append(_Epoch(station, channel))

    def describe(self, code: str, time: Any) -> Description:
        epochs = [epoch for epoch in self._by_code.get(code, []) if _has_response(epoch.channel, time)]
        if not epochs:
            raise FormatError(
                tr("It holds counts. Add the StationXML that gives the response of {code} on that day.", code=code)
            )
        station, channel = epochs[0]
        sensitivity = channel.response.instrument_sensitivity
        unit = parse_unit(str(sensitivity.input_units))
        if unit is None or unit.quantity not in (ACCELERATION, VELOCITY, LENGTH):
            raise FormatError(
                tr('The response is not of ground motion, but of "{unit}".', unit=sensitivity.input_units)
            )
        neighbours = [other.channel for other in self._by_station[_station_of(code)] if other.channel.is_active(time)]
        sensor, flags = _placement(station, channel, neighbours)
        direction = _direction(channel)
        flags += agreement.direction_flags([direction], [direction_of(channel.code)])
        flags += agreement.position_flags([_place(item) for epoch in epochs for item in epoch])
        flags += _unit_flags(channel, unit)
        flags += _sensitivity_flags([epoch.channel.response for epoch in epochs], unit)
        lon, lat = _place(channel)
        return Description(
            name=station.site.name or "",
            lon=lon,
            lat=lat,
            direction=direction,
            sensor=sensor,
            rate_hz=float(channel.sample_rate or math.nan),
            unit=unit,
            sensitivity=sensitivity.value,
            response=channel.response,
            flags=flags,
        )


def _station_of(code: str) -> str:
    return code.rsplit(".", 2)[0]


def _place(item: Any) -> agreement.Place:
    return position(float(item.longitude), float(item.latitude))


def _has_response(channel: Any, time: Any) -> bool:
    if not channel.is_active(time) or channel.response is None or channel.response.instrument_sensitivity is None:
        return False
    return bool(channel.response.instrument_sensitivity.value)


def _direction(channel: Any) -> str:
    if channel.dip is not None and abs(channel.dip) > 45:
        return VERTICAL
    if channel.dip is not None and channel.azimuth is not None:
        return of_azimuth(channel.azimuth)
    return direction_of(channel.code) or channel.code


def _placement(station: Any, channel: Any, neighbours: list[Any]) -> tuple[str, list[str]]:
    """Surface or borehole, and a flag if the surface had to be assumed.

    Some arrays give every depth as 0, so a sensor well below another at its position is in a borehole too.
    """
    depth_m = channel.depth or 0
    if depth_m > BOREHOLE_M:
        return BOREHOLE, []
    heights_m = [other.elevation - channel.elevation for other in neighbours if _shares_position(channel, other)]
    if max(heights_m, default=0) > BOREHOLE_M:
        return BOREHOLE, []
    # The highest sensor may be on a roof, and a lone one in a hole: the station's own elevation should confirm it.
    if depth_m < -BOREHOLE_M or abs(channel.elevation + depth_m - station.elevation) > BOREHOLE_M:
        return SURFACE, [quality.ASSUMED_SURFACE]
    return SURFACE, []


def _shares_position(channel: Any, other: Any) -> bool:
    """Whether ``other`` is another sensor of ground motion at the same position, and claims the surface."""
    if other.location_code == channel.location_code or other.code[1:2] not in GROUND_MOTION:
        return False
    distance_km = ground_distance(channel.longitude, channel.latitude, other.longitude, other.latitude)
    return bool(abs(other.depth or 0) <= BOREHOLE_M and distance_km < _SAME_HOLE_KM)


def _unit_flags(channel: Any, unit: Unit) -> list[str]:
    """The sensitivity's quantity against the first stage's, and against the instrument that the code names."""
    stages = channel.response.response_stages
    first_unit = parse_unit(str(stages[0].input_units)) if stages else None
    if first_unit is not None and first_unit.quantity != unit.quantity:
        return [quality.HEADER_UNIT]
    instrument = channel.code[1:2]
    if instrument == "H" and unit.quantity == ACCELERATION:
        return [quality.HEADER_UNIT]
    # An accelerometer's response to velocity or displacement has a zero at the origin.
    has_zero = any(0 in getattr(stage, "zeros", ()) for stage in stages)
    if instrument == "N" and unit.quantity != ACCELERATION and not has_zero:
        return [quality.HEADER_UNIT]
    return []


def _sensitivity_flags(responses: list[Any], unit: Unit) -> list[str]:
    """The overall sensitivity against its stages, and against any other description of the same channel and day."""
    others = [response.instrument_sensitivity.value for response in responses[1:]]
    others.append(_gain_of_stages(responses[0], unit))
    stated = abs(responses[0].instrument_sensitivity.value)
    if any(agreement.differ(abs(other), stated, _SENSITIVITY_SHARE) for other in others):
        return [quality.SENSITIVITY]
    return []


def _gain_of_stages(response: Any, unit: Unit) -> float:
    """In counts for each ``unit``, at the frequency of the overall sensitivity; NaN if the stages do not give it."""
    stages = response.response_stages
    gains = [stage.stage_gain for stage in stages]
    if not gains or None in gains:
        return math.nan
    frequency_hz = response.instrument_sensitivity.frequency
    if unit.quantity == ACCELERATION or not frequency_hz:
        first_unit = parse_unit(str(stages[0].input_units)) or unit
        return math.prod(gains) * unit.factor / first_unit.factor
    # A seismometer's response is not flat, and its stages may state their gains at other frequencies.
    with using_obspy():
        output = "VEL" if unit.quantity == VELOCITY else "DISP"
        per_metre = response.get_evalresp_response_for_frequencies(
            [float(frequency_hz)], output, hide_sensitivity_mismatch_warning=True
        )
    return abs(per_metre[0]) * unit.factor
