"""The readings (furigana) that Japanese Excel keeps, unseen, with every text that was typed."""

from __future__ import annotations

import zipfile
import zlib
from pathlib import Path

from ...core.errors import FormatError
from ..files import MOST_FILE_BYTES, too_large
from ..guarded_xml import guarded_parser, parse_whole
from ..text import decode


def texts_without_readings(path: str | Path) -> dict[str, str]:
    """Each text of an ``.xlsx`` file as Excel shows it, under the text with its readings run on, as GDAL gives it."""
    try:
        with zipfile.ZipFile(path) as archive:
            members = [item for item in archive.infolist() if item.filename.lower().endswith("sharedstrings.xml")]
            if members and members[0].file_size > MOST_FILE_BYTES:
                raise too_large()
            content = archive.read(members[0]) if members else b""
        return _shown_texts(content) if b"rPh" in content else {}
    except (OSError, zipfile.BadZipFile, zlib.error):
        return {}  # GDAL reads the same part, and reports the damage.


def _shown_texts(content: bytes) -> dict[str, str]:
    found: dict[str, str] = {}
    open_tags: list[str] = []
    shown: list[str] = []
    whole: list[str] = []

    def text(piece: str) -> None:
        if open_tags[-1] == "t":
            whole.append(piece)
            if "rPh" not in open_tags:
                shown.append(piece)

    def end(_: str) -> None:
        if open_tags.pop() == "si":
            if shown != whole:
                found["".join(whole)] = "".join(shown)
            shown.clear()
            whole.clear()

    parser = guarded_parser()
    parser.StartElementHandler = lambda tag, _: open_tags.append(tag.rpartition(":")[2])
    parser.CharacterDataHandler = text
    parser.EndElementHandler = end
    try:
        parse_whole(parser, decode(content))
    except FormatError:
        return {}  # As with a damaged archive.
    return found
