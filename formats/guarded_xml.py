"""The one XML parser. It fetches nothing, and expands no entity."""

from __future__ import annotations

import re
from xml.parsers import expat

from ..core.errors import FormatError
from ..core.i18n import tr

# The text is decoded already, and expat refuses a declaration of Shift_JIS.
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]{0,200}>")


def guarded_parser() -> expat.XMLParserType:
    """A parser that refuses entities. Give it your handlers, and then to ``parse_whole``."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = _refuse_entity
    return parser


def parse_whole(parser: expat.XMLParserType, text: str) -> None:
    """Run the parser over a whole document. Damage is a ``FormatError`` that gives its line."""
    try:
        parser.Parse(_DECLARATION.sub("", text, count=1), True)  # noqa: FBT003 - expat takes no keyword.
    except (expat.ExpatError, UnicodeError) as error:
        line = getattr(error, "lineno", 1)
        raise FormatError(
            tr("The XML is damaged or cut short at line {line}. Get the file again.", line=line)
        ) from error


def _refuse_entity(*_: object) -> None:
    raise FormatError(tr("The XML declares entities, which this format does not use."))
