"""XML read as flat records, within limits. Nothing is fetched, and no entity is expanded."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from xml.parsers import expat

from ...core.errors import FormatError
from ...core.i18n import tr
from ..text import decode

MOST_BYTES = 16 * 2**20
MOST_DEPTH = 32
MOST_RECORDS = 5000

_IS_FINAL = True
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]{0,200}>")
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
# Loggers type a bare & in remarks. Escaping it also turns any reference to an entity into plain text.
_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});)")


@dataclass
class Document:
    """``records`` has, for each wanted element, the texts of its children at each place that it occurs."""

    attributes: dict[str, str] = field(default_factory=dict)
    records: dict[str, list[dict[str, str]]] = field(default_factory=dict)


def _refuse_entity(*_: object) -> None:
    raise FormatError(tr("The XML declares entities, which boring logs do not use."))


def read_document(content: bytes, wanted: Collection[str]) -> Document:
    if len(content) > MOST_BYTES:
        raise FormatError(tr("The XML file is larger than the limit of {size} MB.", size=MOST_BYTES >> 20))
    text = _AMPERSAND.sub("&amp;", _CONTROLS.sub("", _DECLARATION.sub("", decode(content))))
    document = Document(records={name: [] for name in wanted})
    open_records: list[dict[str, str] | None] = [None]
    pieces: list[str] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if len(open_records) == 1:
            document.attributes = attributes
        elif len(open_records) > MOST_DEPTH:
            raise FormatError(tr("The XML is nested more than {depth} levels deep.", depth=MOST_DEPTH))
        open_records.append({} if name in document.records else None)
        pieces.clear()

    def end(name: str) -> None:
        record = open_records.pop()
        parent = open_records[-1]
        if record is not None:
            document.records[name].append(record)
            if len(document.records[name]) > MOST_RECORDS:
                raise FormatError(tr("The log has more than {count:,} records of one kind.", count=MOST_RECORDS))
        elif parent is not None:
            parent[name] = "".join(pieces).strip()
        pieces.clear()

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = pieces.append
    parser.EntityDeclHandler = _refuse_entity
    try:
        parser.Parse(text, _IS_FINAL)
    except expat.ExpatError as error:
        raise FormatError(
            tr("The XML is damaged or cut short at line {line}. Get the file again.", line=error.lineno)
        ) from error
    return document
