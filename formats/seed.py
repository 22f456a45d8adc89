"""miniSEED, SAC and StationXML, through ObsPy."""

from __future__ import annotations

import io
import re
import struct
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.errors import FormatError
from ..core.i18n import tr

_MOST_SAMPLES = 20_000_000
_SAC_VERSIONS = [struct.pack(layout, version) for version in (6, 7) for layout in ("<i", ">i")]
_library_lock = threading.Lock()  # The miniSEED library has one log for all threads.


def format_of(content: bytes) -> str | None:
    if re.match(rb"[\d \0]{6}[DRQM][ \0]", content) and b"\0" in content[:64]:
        return "MSEED"
    return "SAC" if content[304:308] in _SAC_VERSIONS else None


@contextmanager
def using_obspy() -> Iterator[Any]:
    """The module, with its failures as ours."""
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
            yield obspy
        except Exception as error:  # ObsPy raises plain Exception, among many others.
            raise FormatError(tr("The file is damaged: {reason}", reason=str(error)[:200])) from error


def read_pieces(content: bytes, kind: str) -> list[list[Any]]:
    """The pieces of each channel that has samples, as ObsPy's traces."""
    with using_obspy() as obspy:
        stream = obspy.read(io.BytesIO(content), format=kind)
    channels: dict[str, list[Any]] = {}
    for piece in stream:
        if piece.stats.sampling_rate > 0 and piece.data.dtype.kind in "if" and len(piece.data):
            channels.setdefault(piece.id, []).append(piece)
    return list(channels.values())


def joined(pieces: list[Any]) -> tuple[Array, float, float]:
    """One channel's samples with NaN between its pieces, its rate, and its start in seconds."""
    rate_hz = float(pieces[0].stats.sampling_rate)
    start_s = min(piece.stats.starttime.timestamp for piece in pieces)
    offsets = [(piece.stats.starttime.timestamp - start_s) * rate_hz for piece in pieces]
    length = max(offset + len(piece.data) for offset, piece in zip(offsets, pieces))
    if not length < _MOST_SAMPLES or any(abs(piece.stats.sampling_rate / rate_hz - 1) > 1e-3 for piece in pieces):
        raise FormatError(tr("It spans too long a time, or changes its sampling rate. Cut out one recording."))
    samples = np.full(round(length) + 1, np.nan)
    with np.errstate(invalid="ignore"):
        for offset, piece in zip(offsets, pieces):
            samples[round(offset) : round(offset) + len(piece.data)] = piece.data
    return samples[: round(length)], rate_hz, start_s
