"""miniSEED and SAC, through ObsPy."""

from __future__ import annotations

import io
import re
import threading
import warnings
from typing import Any

import numpy as np

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.site.microtremor.recording import UNKNOWN
from ..files import File
from .trace import Trace, direction_of

_MOST_SAMPLES = 20_000_000
#: SEED's instrument letters, and SAC's codes for the dependent variable.
_INSTRUMENTS = {"H": "velocity", "L": "velocity", "P": "velocity", "N": "acceleration"}
_SAC_QUANTITIES = {6: "displacement", 7: "velocity", 8: "acceleration"}
_SAC_VERSIONS = [version.to_bytes(4, order) for version in (6, 7) for order in ("little", "big")]  # type: ignore[arg-type,unused-ignore]
_IN_NAME = r"[._ -](ns|ew|ud|(?:[bhes][hnl])?[nez])(?=\.|$)"
_library_lock = threading.Lock()  # The miniSEED library has one log for all threads.


def format_of(content: bytes) -> str | None:
    if re.match(rb"[\d \0]{6}[DRQM][ \0]", content) and b"\0" in content[:64]:
        return "MSEED"
    return "SAC" if content[304:308] in _SAC_VERSIONS else None


def read(file: File, kind: str) -> list[Trace]:
    with _library_lock, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            import obspy
        except ImportError as error:
            raise FormatError(
                tr(
                    'miniSEED and SAC need ObsPy. Install it in QGIS\'s Python with "python -m pip install obspy", or '
                    "convert the file to SAF or text."
                )
            ) from error
        try:
            stream = obspy.read(io.BytesIO(file.content), format=kind)
        except Exception as error:  # ObsPy raises plain Exception, among many others.
            raise FormatError(tr("The file is damaged: {reason}", reason=str(error)[:200])) from error
    channels: dict[str, list[Any]] = {}
    for piece in stream:
        if piece.stats.sampling_rate > 0 and piece.data.dtype.kind in "if" and len(piece.data):
            channels.setdefault(piece.id, []).append(piece)
    traces = [trace for pieces in channels.values() if (trace := _trace(pieces, file, len(channels) == 1))]
    if not traces or len({trace.direction for trace in traces}) < len(traces):
        raise FormatError(tr("It must hold one sensor's components, with channel codes that end in N, E and Z."))
    return traces


def _trace(pieces: list[Any], file: File, is_alone: bool) -> Trace | None:
    """The pieces of one channel, with NaN between them. None for a channel that is not ground motion."""
    stats = pieces[0].stats
    code, rate_hz = stats.channel.strip().upper(), float(stats.sampling_rate)
    in_name = re.findall(_IN_NAME, file.base_name.lower())[-1:] if is_alone and not code else []
    direction = next(filter(None, map(direction_of, [code, *in_name])), None)
    if direction is None or (len(code) == 3 and code[1] in "CEKM" and not is_alone):
        return None
    start_s = min(piece.stats.starttime.timestamp for piece in pieces)
    offsets = [(piece.stats.starttime.timestamp - start_s) * rate_hz for piece in pieces]
    length = max(offset + len(piece.data) for offset, piece in zip(offsets, pieces))
    if not length < _MOST_SAMPLES or any(abs(piece.stats.sampling_rate / rate_hz - 1) > 1e-3 for piece in pieces):
        raise FormatError(tr("It spans too long a time, or changes its sampling rate. Cut out one recording."))
    samples = np.full(round(length) + 1, np.nan)
    with np.errstate(invalid="ignore"):
        for offset, piece in zip(offsets, pieces):
            samples[round(offset) : round(offset) + len(piece.data)] = piece.data
    by_code = _INSTRUMENTS.get(code[1], UNKNOWN) if len(code) == 3 else UNKNOWN
    quantity = _SAC_QUANTITIES.get(stats.get("sac", {}).get("idep"), by_code)
    instrument = f"{stats.network}.{stats.station}.{stats.location}"
    return Trace(samples[: round(length)], rate_hz, direction, file.name, quantity, instrument, start_s)
