"""Microtremors in miniSEED and SAC."""

from __future__ import annotations

import re
from typing import Any

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.site.microtremor.recording import UNKNOWN
from ..components import direction_of
from ..files import File
from ..seed import joined, read_pieces
from .trace import Trace

#: SEED's instrument letters, and SAC's codes for the dependent variable.
_INSTRUMENTS = {"H": "velocity", "L": "velocity", "P": "velocity", "N": "acceleration", "G": "acceleration"}
_SAC_QUANTITIES = {6: "displacement", 7: "velocity", 8: "acceleration"}
_IN_NAME = r"[._ -](ns|ew|ud|(?:[bhes][hnl])?[nez])(?=\.|$)"


def read(file: File, kind: str) -> list[Trace]:
    """Of several sensors at one station, a seismometer before an accelerometer, and then the highest rate."""
    channels = read_pieces(file.content, kind)
    sensors: dict[tuple[str, str], list[Trace]] = {}
    for pieces in channels:
        if trace := _trace(pieces, file, len(channels) == 1):
            code = pieces[0].stats.channel
            sensors.setdefault((trace.instrument, code[:2] if len(code) == 3 else ""), []).append(trace)
    if not sensors or len({pieces[0].stats.station for pieces in channels}) > 1:
        raise FormatError(tr("It must hold one station's components, with channel codes that end in N, E and Z."))
    return max(sensors.values(), key=lambda traces: (len(traces), traces[0].quantity == "velocity", traces[0].rate_hz))


def _trace(pieces: list[Any], file: File, is_alone: bool) -> Trace | None:
    """None for a channel that is not ground motion."""
    stats = pieces[0].stats
    code = stats.channel.strip().upper()
    in_name = re.findall(_IN_NAME, file.base_name.lower())[-1:] if is_alone and not code else []
    direction = next(filter(None, map(direction_of, [code[-1:] if len(code) == 3 else code, *in_name])), "")
    if not (direction or code.endswith(("1", "2", "3"))) or (len(code) == 3 and code[1] in "CEKM" and not is_alone):
        return None
    samples, rate_hz, start_s = joined(pieces)
    by_code = _INSTRUMENTS.get(code[1], UNKNOWN) if len(code) == 3 else UNKNOWN
    quantity = _SAC_QUANTITIES.get(stats.get("sac", {}).get("idep"), by_code)
    instrument = f"{stats.network}.{stats.station}.{stats.location}"
    return Trace(samples, rate_hz, direction, file.name, quantity, instrument, start_s, code)
