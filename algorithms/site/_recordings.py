"""Microtremor recordings as a tool's input, matched to sites by a file-name field."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ...core.motion.quality import ASSUMED_ORDER
from ...core.site.microtremor import Analysis, Recording, Settings, analyse
from ...core.site.microtremor.recording import UNKNOWN
from ...core.threads import parallel_map
from ...formats.microtremor import TextSettings, read_recordings
from ...formats.microtremor.names import SiteNames
from ...formats.tables.delimited import STATION_NAMES
from ...gis import Features
from ..framework import Run, SkippedFiles, parameters as p
from ._survey_sites import warn_of_sites

OVERRULED = "quantity_set"
_FILE_NAMES = ("file", "file_name", "recording", "path", "ファイル名", "ファイル", *STATION_NAMES)


@dataclass(frozen=True, eq=False)
class Measured:
    analysis: Analysis
    rate_hz: float
    source: str


def recording_parameters() -> list[p.Declaration]:
    quantities = {
        "auto": tr("As the files say"),
        "velocity": tr("Velocity"),
        "acceleration": tr("Acceleration"),
        "displacement": tr("Displacement"),
    }
    orders = {"auto": tr("Not known"), "last": "NS, EW, UD", "first": "UD, NS, EW"}
    rate_hint = tr("Needed only for files without a time column.")
    return [
        p.field("FILE_FIELD", tr("File name field"), optional=True, hint=tr('By default "file", or the site code.')),
        *p.folder_or_files(tr("Folder of recordings"), tr("Recording files or archives")),
        p.choice(
            "QUANTITY",
            tr("Quantity recorded"),
            quantities,
            hint=tr("What the sensor measures. H/V is the same for each."),
        ),
        p.number("SAMPLING_RATE", tr("Sampling rate of plain columns (Hz)"), low=0.1, advanced=True, hint=rate_hint),
        p.choice("COLUMN_ORDER", tr("Order of unnamed columns"), orders, advanced=True),
    ]


def _paths(run: Run, entries: list[str]) -> list[Path]:
    """A field of whole paths needs no folder."""
    if run.given("FOLDER") or run.given("FILES"):
        return run.input_paths()
    return [path for path in map(Path, entries) if path.is_absolute() and path.is_file()] or run.input_paths()


def _attempt(
    recording: Recording, quantity: str, settings: Settings, monitor: Monitor
) -> tuple[tuple[str, ...], Measured | InputError]:
    """The recording's files, and its analysis or what prevented one."""
    flags = []
    if recording.is_order_assumed:
        flags.append(ASSUMED_ORDER)
    if quantity != "auto":
        if recording.quantity not in (quantity, UNKNOWN):
            flags.append(OVERRULED)
        recording = replace(recording, quantity=quantity)
    try:
        analysis = analyse(recording, settings, monitor)
    except InputError as error:
        return recording.sources, error
    analysis = replace(analysis, flags=(*analysis.flags, *flags))
    return recording.sources, Measured(analysis, recording.rate_hz, recording.sources[0])


def measure_sites(
    run: Run, sites: Features, settings: Settings, skipped: SkippedFiles, monitor: Monitor
) -> list[Measured | None]:
    """None for a site that has no usable recording, or whose name fits several."""
    field = run.field("FILE_FIELD", sites, *_FILE_NAMES)
    if field is None:
        raise run.missing("FILE_FIELD")
    entries = sites.texts(field)
    unnamed = []
    lookup = SiteNames(entries)

    def wanted(name: str) -> bool:
        if not (is_wanted := lookup.wants(name)):
            unnamed.append(name)
        return is_wanted

    vertical_first = {"auto": None, "last": False, "first": True}[run.choice("COLUMN_ORDER")]
    text = TextSettings(run.optional_number("SAMPLING_RATE"), vertical_first)
    recordings = read_recordings(_paths(run, entries), text=text, wanted=wanted, skip=skipped, monitor=monitor)
    options: list[list[tuple[Any, Measured | None]]] = [[] for _ in entries]
    attempt = partial(_attempt, quantity=run.choice("QUANTITY"), settings=settings, monitor=monitor)
    for sources, result in parallel_map(attempt, recordings):
        if isinstance(result, InputError):
            skipped(sources[0], str(result))
        for row, misfit in lookup.matches(sources).items():
            options[row].append((misfit, result if isinstance(result, Measured) else None))
    closest = [[item for misfit, item in found if misfit == min(fit for fit, _ in found)] for found in options]
    measured = [found[0] if len(found) == 1 else None for found in closest]
    is_ambiguous = np.array([len(found) > 1 for found in closest], bool)
    ambiguity = tr("The name fits several recordings. Give it with its folder and extension.")
    if not any(measured) and is_ambiguous.any():
        raise InputError(ambiguity)
    if not any(measured) and not skipped.files:
        raise InputError(
            tr(
                'No name in "{field}" ({names}) fits a file ({files}). Check the field and the folder.',
                field=field,
                names=listing(entries, 3),
                files=listing(unnamed, 3),
            )
        )
    skipped.finish(sum(map(bool, measured)))
    if unnamed:
        run.info(tr("Files that no site names: {count} ({names}).", count=len(unnamed), names=listing(unnamed)))
    names = np.array(sites.row_names())
    warn_of_sites(run, ambiguity, names[is_ambiguous])
    warn_of_sites(run, tr("There is no recording."), names[~is_ambiguous & [item is None for item in measured]])
    uses = Counter(map(id, filter(None, measured)))
    warn_of_sites(run, tr("Several sites name the same recording."), names[[uses[id(item)] > 1 for item in measured]])
    return measured
