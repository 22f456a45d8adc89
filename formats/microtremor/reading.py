"""Tell each file's format by its content, and put components together into recordings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Callable

import numpy as np

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.monitor import DEFAULT_MONITOR, Monitor
from ...core.site.microtremor import Recording
from ..components import EAST, NORTH, VERTICAL, arranged
from ..files import File, Skip, walk
from ..seed import format_of
from ..text import decode
from . import delimited, saf, seismological
from .delimited import TextSettings
from .names import without_component
from .trace import Trace


def read_recordings(
    paths: str | Path | Iterable[str | Path],
    *,
    text: TextSettings | None = None,
    wanted: Callable[[str], bool] = bool,
    skip: Skip | None = None,
    monitor: Monitor = DEFAULT_MONITOR,
) -> Iterator[Recording]:
    """The recordings in files, folders and archives, one at a time, from the files whose names are ``wanted``.

    A file that gives no recording is passed to ``skip`` with the reason, or else warned about.
    """
    skip = skip or (lambda name, reason: monitor.warn(f"{name}: {reason}"))
    text = text or TextSettings()
    waiting: dict[tuple[str, str], list[Trace]] = {}
    for file in walk([paths] if isinstance(paths, (str, Path)) else paths, skip, monitor):
        if not wanted(file.name):
            continue
        try:
            traces = _read_traces(file, text)
        except FormatError as error:
            skip(file.name, str(error))
            continue
        if len(traces) == 1:
            key = (without_component(file.name), traces[0].instrument)
            waiting.setdefault(key, []).extend(traces)
            if len(waiting[key]) < 3:
                continue
            traces = waiting.pop(key)
        yield from _assemble(traces, text.vertical_first, skip)
    for traces in waiting.values():
        yield from _assemble(traces, text.vertical_first, skip)


def _read_traces(file: File, settings: TextSettings) -> list[Trace]:
    if kind := format_of(file.content):
        return seismological.read(file, kind)
    head = decode(file.content[:1024])
    if saf.recognises(head):
        return saf.read(file)
    if "\0" in head:
        raise FormatError(tr("It is not a record in a known format."))
    return delimited.read(file, settings)


def _assemble(traces: list[Trace], vertical_first: bool | None, skip: Skip) -> Iterator[Recording]:
    sources = tuple(dict.fromkeys(trace.source for trace in traces))
    traces = sorted(traces, key=lambda trace: trace.code)
    try:
        directions, is_assumed = arranged([trace.direction for trace in traces[:3]], bool(vertical_first))
    except FormatError:
        directions = [NORTH, EAST]
        is_assumed = False
    named = dict(zip(directions, traces))
    rate_hz = traces[0].rate_hz
    start_s = max(trace.start_s for trace in traces)
    ordered = [named[direction] for direction in (NORTH, EAST, VERTICAL) if direction in named]
    rows = [trace.samples[round((start_s - trace.start_s) * rate_hz) :] for trace in ordered]
    length = min(map(len, rows))
    problem = None
    if NORTH not in named or EAST not in named:
        problem = tr("It is a lone component: both horizontals are needed.")
    elif len(named) < len(traces):
        problem = tr("It is not clear which component is which. Name them N, E and Z.")
    elif any(abs(trace.rate_hz / rate_hz - 1) > 1e-4 for trace in traces):
        problem = tr("Its components differ in sampling rate.")
    elif length == 0 or len({trace.quantity for trace in traces}) > 1:
        problem = tr("Its components were not recorded at the same time by the same kind of sensor.")
    if problem:
        for source in sources:
            skip(source, problem)
        return
    samples = np.array([row[:length] for row in rows])
    yield Recording(
        samples, rate_hz, traces[0].quantity, sources, is_assumed and len(traces) == 3 and vertical_first is None
    )
