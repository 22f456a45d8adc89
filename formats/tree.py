"""JSON and XML as dictionaries, lists and text, within limits. Nothing is fetched, and no entity is expanded."""

from __future__ import annotations

import json
import math
import re
from typing import Any

from ..core.errors import FormatError
from ..core.i18n import tr
from .files import too_large
from .guarded_xml import guarded_parser, parse_whole
from .text import decode, parse_number

MOST_BYTES = 64 * 2**20
MOST_DEPTH = 50
#: The key of an element's own text, where it also has attributes or children.
TEXT = "#text"
_DECIMAL = re.compile(r"-?\d{1,20}(\.\d{1,20})?", re.ASCII)


def read_json(content: bytes) -> Any:
    if len(content) > MOST_BYTES:
        raise too_large(MOST_BYTES)
    try:
        return json.loads(decode(content))
    except (ValueError, RecursionError) as error:
        raise FormatError(tr("The JSON is damaged or cut short. Get the file again.")) from error


def read_xml(content: bytes) -> dict[str, Any]:
    """The root under its name. Names lose their prefix, attributes are children, and a name that recurs is a list."""
    if len(content) > MOST_BYTES:
        raise too_large(MOST_BYTES)
    elements: list[tuple[dict[str, Any], list[str]]] = [({}, [])]

    def start(_: str, attributes: dict[str, str]) -> None:
        if len(elements) > MOST_DEPTH:
            raise FormatError(tr("The XML is nested more than {depth} levels deep.", depth=MOST_DEPTH))
        if attributes:
            attributes = {key: value for key, value in attributes.items() if not key.startswith("xmlns")}
        elements.append((attributes, []))

    def end(tag: str) -> None:
        children, pieces = elements.pop()
        parent = elements[-1][0]
        name = tag.rpartition(":")[2]
        own = "".join(pieces).strip()
        value = {**children, TEXT: own} if children else own
        if name not in parent:
            parent[name] = value
        elif isinstance(parent[name], list):
            parent[name].append(value)
        else:
            parent[name] = [parent[name], value]

    parser = guarded_parser()
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = lambda piece: elements[-1][1].append(piece)
    parse_whole(parser, decode(content))
    return elements[0][0]


def nodes(tree: Any, *path: str) -> list[Any]:
    """Everything at the end of a path of names, whether each step is one thing, a list or absent."""
    found = tree if isinstance(tree, list) else [] if tree is None else [tree]
    if not path:
        return found
    return [item for node in found if isinstance(node, dict) for item in nodes(node.get(path[0]), *path[1:])]


def text_at(tree: Any, *path: str) -> str:
    """The first text or number at a path, on one line; empty if there is none."""
    value = _first(tree, path)
    if not isinstance(value, str):
        return str(value) if isinstance(value, (int, float)) else ""
    if value.isprintable() and " " not in value:
        return value
    # JSON can hold half of a surrogate pair, which no file can be written with.
    return " ".join(value.split()).encode("utf-8", "replace").decode()


def texts_at(items: list[Any], *path: str) -> list[str]:
    """``text_at`` of each item, and quicker where all have the path."""
    values = items
    try:
        for name in path:
            values = [value[name] for value in values]
    except (KeyError, TypeError):
        return [text_at(item, *path) for item in items]
    return [value if isinstance(value, str) and value.isalnum() else text_at(value) for value in values]


def number_at(tree: Any, *path: str) -> float:
    """NaN if there is none."""
    value = _first(tree, path)
    if isinstance(value, float):
        return value if math.isfinite(value) else math.nan
    if isinstance(value, str) and _DECIMAL.fullmatch(value):
        return float(value)
    return parse_number(text_at(value))


def _first(tree: Any, path: tuple[str, ...]) -> Any:
    """The first of ``nodes``, or its own text. Lists of stations call this for every field, so it builds no list."""
    value = tree
    try:
        for name in path:
            value = value[name]
    except KeyError:
        return None
    except TypeError:  # A list or a text is on the way.
        value = nodes(tree, *path) if isinstance(value, list) else None
    if isinstance(value, str):
        return value
    if isinstance(value, list):
        value = value[0] if value else None
    return value.get(TEXT) if isinstance(value, dict) else value
