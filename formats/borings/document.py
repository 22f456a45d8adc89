"""XML read as flat records, within limits. Nothing is fetched, and no entity is expanded."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from xml.parsers import expat

from ...core.errors import FormatError
from ...core.i18n import tr
from ..guarded_xml import guarded_parser, parse_whole
from ..text import decode

MOST_BYTES = 16 * 2**20
MOST_TAGS = 500_000
MOST_RECORDS = 5000

_HEAD_BYTES = 4000
_ROOT = re.compile(r"<([^\s<>?!/]+)")
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
# Loggers type a bare & in remarks. Escaping it also turns any reference to an entity into plain text.
_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});)")


@dataclass
class Document:
    """``records`` has, for each wanted element, the texts of the elements inside it at each place that it occurs."""

    attributes: dict[str, str] = field(default_factory=dict)
    records: dict[str, list[dict[str, str]]] = field(default_factory=dict)


def root_name(content: bytes) -> str:
    """The name of the first element, from the head of a file. Empty if the file is not XML."""
    head = decode(content[:_HEAD_BYTES]).lstrip()
    found = _ROOT.search(_COMMENT.sub("", head)) if head.startswith("<") else None
    return found[1] if found else ""


class _Collector:
    """Listens for starts between records, and for ends inside one. That halves the calls, which take most time."""

    def __init__(self, parser: expat.XMLParserType, wanted: Collection[str]) -> None:
        self.document = Document(records={name: [] for name in wanted})
        self._parser = parser
        self._name = ""
        self._prefix = ""
        self._record: dict[str, str] = {}
        self._pieces: list[str] = []
        parser.StartElementHandler = self._start_root

    def _start_root(self, _: str, attributes: dict[str, str]) -> None:
        self.document.attributes = attributes
        self._parser.StartElementHandler = self._start

    def _start(self, name: str, _: dict[str, str]) -> None:
        if name not in self.document.records:
            return
        if len(self.document.records[name]) >= MOST_RECORDS:
            raise FormatError(tr("The log has more than {count:,} records of one kind.", count=MOST_RECORDS))
        self._name = name
        self._prefix = name + "_"
        self._record = {}
        self.document.records[name].append(self._record)
        self._parser.StartElementHandler = None
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._pieces.append

    def _end(self, name: str) -> None:
        if name == self._name:
            self._parser.StartElementHandler = self._start
            self._parser.EndElementHandler = None
            self._parser.CharacterDataHandler = None
        else:
            self._record[name.removeprefix(self._prefix)] = "".join(self._pieces).strip()
        self._pieces.clear()


def read_document(content: bytes, wanted: Collection[str]) -> Document:
    """The ``wanted`` elements as records. A name in a record loses the record's own name as its prefix."""
    if len(content) > MOST_BYTES:
        raise FormatError(tr("The XML file is larger than the limit of {size} MB.", size=MOST_BYTES >> 20))
    if content.count(b"<") > MOST_TAGS:
        raise FormatError(tr("The XML has more than {count:,} tags.", count=MOST_TAGS))
    text = _AMPERSAND.sub("&amp;", _CONTROLS.sub("", decode(content)))
    parser = guarded_parser()
    collector = _Collector(parser, wanted)
    try:
        parse_whole(parser, text)
    finally:
        parser.StartElementHandler = parser.EndElementHandler = None  # They hold the parser in a cycle.
    return collector.document
