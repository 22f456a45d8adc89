"""Tell each file's format by its content, and put components together into records."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

import numpy as np

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.monitor import DEFAULT_MONITOR, Monitor
from ...core.motion import quality
from ...core.motion.record import Record
from ..components import VERTICAL
from ..files import File, Skip, too_large, walk
from ..seed import format_of
from ..text import decode
from ..unread import refuse_if_unread
from . import afad, agreement, cwa, delimited, esm, jma, nied, nied_csv, peer, unam
from .channel import Channel
from .delimited import ColumnSettings
from .miniseed import Miniseed
from .station_xml import is_station_xml

MOST_RECORD_BYTES = 64 * 2**20

_READERS = (jma, peer, nied_csv, esm, cwa, afad, unam)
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
    seed = Miniseed()
    files = walk([paths] if isinstance(paths, (str, Path)) else paths, skip, monitor)
    for group in _groups(_text_files(files, seed, skip), columns or ColumnSettings(), skip):
        yield from _assemble(group, skip)
    for channels in seed.groups(skip):
        monitor.check()
        yield from _assemble({channel.direction: channel for channel in channels}, skip)


def is_record(file: File) -> bool:
    """Whether it starts as a record in a known format does. Plain columns could be any table."""
    head = decode(file.content[:1024])
    return bool(format_of(file.content)) or any(reader.recognises(head) for reader in (nied, *_READERS))


def _text_files(files: Iterable[File], seed: Miniseed, skip: Skip) -> Iterator[File]:
    """The files that can be read on their own. miniSEED, SAC and StationXML go to ``seed``."""
    for file in files:
        try:
            if len(file.content) > MOST_RECORD_BYTES:
                raise too_large(MOST_RECORD_BYTES)
            if format_of(file.content):
                seed.files.append(file)
            elif is_station_xml(decode(file.content[:1024])):
                seed.stations.add(file)
            else:
                yield file
        except FormatError as error:
            skip(file.name, str(error))


def _groups(files: Iterable[File], columns: ColumnSettings, skip: Skip) -> Iterator[dict[str, Channel]]:
    """Each record's components by their direction, as soon as all have been read.

    Parsing is many small steps that hold the interpreter lock, so more threads would only wait for each other.
    """
    waiting: dict[tuple[str, ...], dict[str, Channel]] = {}
    finished: set[tuple[str, ...]] = set()
    for file in files:
        try:
            with np.errstate(over="ignore", invalid="ignore"):
                found = _read_channels(file, columns)
        except FormatError as error:
            skip(file.name, str(error))
            continue
        for key, own in groupby(found, lambda item: (item.station, item.event, item.start, item.sensor, item.variant)):
            channels = list(own)
            if key in finished or channels[0].direction in waiting.get(key, ()):
                skip(file.name, tr("It repeats a record that was already read."))
                break
            group = waiting.setdefault(key, {})
            group.update({channel.direction: channel for channel in channels})
            if len(group) >= 3 or len(channels) > 1:
                finished.add(key)
                yield waiting.pop(key)
    yield from waiting.values()


def _read_channels(file: File, columns: ColumnSettings) -> list[Channel]:
    if file.content.startswith(_PICTURES):
        raise FormatError(tr("It is a plot, not a record."))
    head = decode(file.content[:1024])
    if nied.recognises(head):
        return nied.read(file if file.content.startswith(b"Or") else File(file.name, decode(file.content).encode()))
    for reader in _READERS:
        if reader.recognises(head):
            return reader.read(file)
    refuse_if_unread(file.content)
    if "\0" in head or head.lstrip().startswith("<") or sum(map(str.isdigit, head)) < 8:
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
    flags += agreement.position_flags([(channel.lon, channel.lat) for channel in channels])
    if len({channel.sensor for channel in channels}) > 1:
        flags.append(quality.HEADER_DIRECTION)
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
        hypocentre=first.hypocentre,
        flags=tuple(dict.fromkeys(flags)),
    )
