"""The logs among the files of electronic deliveries, each with its laboratory results."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import PurePosixPath
from typing import NamedTuple

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.site.boring_log import BoringLog
from ..files import File, Skip
from ..text import plain
from . import exchange, laboratory
from .document import root_name

#: What a delivery holds beside its logs: schemas, style sheets, drawings, photographs and reports.
_COMPANION_ENDINGS = (
    ".dtd", ".xsl", ".xsd", ".pdf", ".jpg", ".jpeg", ".png", ".tif", ".tiff", ".bmp", ".gif",
    ".p21", ".p2z", ".sfc", ".sfz", ".saf", ".dwg", ".dxf", ".jww", "thumbs.db", "desktop.ini", ".ds_store",
)  # fmt: skip
_LOG_NAME = re.compile(r"BED.*\.XML\Z", re.IGNORECASE)
#: A delivery's folders for everything but the logs.
_COMPANION_FOLDERS = {"TEST", "PIC", "LOG", "DRA", "OTHRS", "TESTPIC", "REPORT", "DRAWING", "PHOTO", "SURVEY"}


class Deliveries(NamedTuple):
    """``sources`` are the logs' files. ``companions`` counts the other files that deliveries are meant to hold."""

    sources: list[str]
    logs: list[BoringLog]
    companions: int


def read_deliveries(files: Iterable[File], skip: Skip) -> Deliveries:
    """Only a file that might have been a log, or results that belong to no log, are passed to ``skip``."""
    sources = []
    logs = []
    results = []
    companions = 0
    for file in files:
        root = "" if file.name.lower().endswith(_COMPANION_ENDINGS) else root_name(file.content)
        try:
            if root == laboratory.ROOT:
                results.append((file.name, laboratory.read_results(file.content)))
            elif root != exchange.ROOT and _is_companion(file, root):
                companions += 1
            else:
                logs.append(exchange.read_log(file.content))
                sources.append(file.name)
        except FormatError as error:
            skip(file.name, str(error))
    _tie(results, sources, logs, skip)
    return Deliveries(sources, logs, companions)


def _is_companion(file: File, root: str) -> bool:
    """Indexes and data sheets are XML with a version of their own, whatever their names."""
    if file.name.lower().endswith(_COMPANION_ENDINGS):
        return True
    if _LOG_NAME.search(file.base_name):
        return False
    is_in_other_folder = not _COMPANION_FOLDERS.isdisjoint(file.name.split("/")[:-1])
    return is_in_other_folder or (bool(root) and b"DTD_version" in file.content[:4000])


def _delivery_of(source: str) -> PurePosixPath:
    """The folder that holds ``DATA`` and ``TEST``, or else the file's own."""
    folder = PurePosixPath(source).parent
    if re.fullmatch(r"BRG\d+", folder.name, re.IGNORECASE):
        folder = folder.parent
    return folder.parent if folder.name.upper() in ("DATA", "TEST") else folder


def _serial(name: str) -> int | None:
    found = re.search(r"(?:BED|BRG|STB)(\d{1,9})(\.XML)?\Z", name, re.IGNORECASE)
    return int(found[1]) if found else None


def _tie(results: list[tuple[str, laboratory.Results]], sources: list[str], logs: list[BoringLog], skip: Skip) -> None:
    """Give samples to the one log of their delivery that has their boring's name, else their serial number."""
    by_delivery: dict[PurePosixPath, list[int]] = {}
    for index, source in enumerate(sources if results else []):
        by_delivery.setdefault(_delivery_of(source), []).append(index)
    for source, found in results:
        own = by_delivery.get(_delivery_of(source), [])
        serial = _serial(found.folder) or _serial(source)
        named = [index for index in own if found.name and _name_key(logs[index].name) == _name_key(found.name)]
        numbered = [index for index in named or own if serial and _serial(sources[index]) == serial]
        matches = named if len(named) == 1 else numbered
        if len(matches) == 1:
            logs[matches[0]].samples += found.samples
        elif found.samples:
            skip(source, tr("No log beside these laboratory results has their boring's name or number."))


def _name_key(name: str) -> str:
    return "".join(plain(name).casefold().split())
