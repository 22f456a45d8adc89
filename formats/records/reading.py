"""Tell each file's format by its content, and put components together into records."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.monitor import DEFAULT_MONITOR, Monitor
from ...core.motion import quality
from ...core.motion.record import Record
from ...core.threads import parallel_map
from ..files import File, Skip, too_large, walk
from ..text import decode
from . import delimited, jma, nied, peer
from .channel import VERTICAL, Channel
from .delimited import ColumnSettings

MOST_RECORD_BYTES = 64 * 2**20

_PICTURES = (b"%!PS", b"%PDF", b"\x89PNG", b"GIF8", b"\xff\xd8\xff")


def read_records(
    paths: str | Path | Iterable[str | Path],
    *,
    columns: ColumnSettings | None = None,
    skip: Skip | None = None,
    monitor: Monitor = DEFAULT_MONITOR,
) -> Iterator[Record]:
    """The records in files, folders and archives, one at a time.

    A file that gives no record is passed to ``skip`` with the reason, or else warned about.
    """
    skip = skip or (lambda name, reason: monitor.warn(f"{name}: {reason}"))

    def attempt(file: File) -> tuple[str, list[Channel] | FormatError]:
        try:
            return file.name, _read_channels(file, columns or ColumnSettings())
        except FormatError as error:
            return file.name, error

    waiting: dict[tuple[str, ...], dict[str, Channel]] = {}
    finished: set[tuple[str, ...]] = set()
    for name, channels in parallel_map(
        attempt, walk([paths] if isinstance(paths, (str, Path)) else paths, skip, monitor)
    ):
        if isinstance(channels, FormatError):
            skip(name, str(channels))
            continue
        first = channels[0]
        key = (first.station, first.event, first.start, first.sensor, first.variant)
        if key in finished or first.direction in waiting.get(key, ()):
            skip(name, tr("It repeats a record that was already read."))
            continue
        group = waiting.setdefault(key, {})
        group.update({channel.direction: channel for channel in channels})
        if len(group) >= 3 or len(channels) > 1:
            finished.add(key)
            yield from _assemble(waiting.pop(key), skip)
    for group in waiting.values():
        yield from _assemble(group, skip)


def _read_channels(file: File, columns: ColumnSettings) -> list[Channel]:
    if file.content.startswith(_PICTURES):
        raise FormatError(tr("It is a plot, not a record."))
    if len(file.content) > MOST_RECORD_BYTES:
        raise too_large(MOST_RECORD_BYTES)
    head = decode(file.content[:1024])
    if nied.recognises(head):
        return nied.read(file if file.content.startswith(b"Or") else File(file.name, decode(file.content).encode()))
    for reader in (jma, peer):
        if reader.recognises(head):
            return reader.read(file)
    if "\0" in head or sum(map(str.isdigit, head)) < 8:
        raise FormatError(tr("It is not a record in a known format."))
    return delimited.read(file, columns)


def _assemble(group: dict[str, Channel], skip: Skip) -> Iterator[Record]:
    horizontals = sorted(
        set(group) - {VERTICAL}, key=lambda direction: (direction != "NS", direction == "EW", direction)
    )
    channels = [group[direction] for direction in [*horizontals, VERTICAL] if direction in group]
    first = channels[0]
    problem = None
    if len(horizontals) < 2:
        problem = tr("It is a lone component: both horizontals are needed.")
    elif len(horizontals) > 2:
        problem = tr("None of its three components is named as the vertical.")
    elif any(abs(channel.rate_hz / first.rate_hz - 1) > 1e-6 for channel in channels):
        problem = tr("Its components differ in sampling rate.")
    if problem:
        for source in dict.fromkeys(channel.source for channel in channels):
            skip(source, problem)
        return
    lengths = [len(channel.samples) for channel in channels]
    acceleration = np.array([channel.samples[: min(lengths)] for channel in channels])
    acceleration -= acceleration.mean(axis=1, keepdims=True)
    flags = [flag for channel in channels for flag in channel.flags] + quality.sample_flags(acceleration, first.rate_hz)
    if max(lengths) - min(lengths) > first.rate_hz:
        flags.append(quality.UNEQUAL_LENGTH)
    yield Record(
        acceleration,
        first.rate_hz,
        station=first.station,
        name=first.name,
        event=first.event,
        sensor=first.sensor,
        lon=first.lon,
        lat=first.lat,
        start=first.start,
        source=first.source,
        flags=tuple(dict.fromkeys(flags)),
    )
