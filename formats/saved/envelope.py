"""The envelope of every saved model: JSON with ``format`` and ``version``."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ...core.errors import FormatError, InputError
from ...core.i18n import tr
from ..files import read_bytes
from ..text import decode

_PREFIX = "seismic-intensity/"


def saved_document(kind: str, version: int, body: dict[str, Any]) -> dict[str, Any]:
    return {"format": _PREFIX + kind, "version": version, **body}


def write_saved(path: str | Path, kind: str, version: int, body: dict[str, Any]) -> None:
    document = saved_document(kind, version, body)
    Path(path).write_text(json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False) + "\n", encoding="utf-8")


@contextmanager
def reading_saved(path: str | Path, kind: str, newest: int) -> Iterator[dict[str, Any]]:
    """Yield the document. A missing key or a wrong type inside the block becomes a ``FormatError``."""
    with reading_document(decode(read_bytes(path)), path, kind, newest) as document:
        yield document


@contextmanager
def reading_document(text: str, path: str | Path, kind: str, newest: int) -> Iterator[dict[str, Any]]:
    """As ``reading_saved``, for a document that is kept inside the file at ``path``."""
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise FormatError(tr("{path} is not a JSON file: {reason}", path=path, reason=error)) from error
    if not isinstance(document, dict) or document.get("format") != _PREFIX + kind:
        raise FormatError(tr('{path} is not a "{kind}" file. Choose another file.', path=path, kind=_PREFIX + kind))
    try:
        if not 1 <= document["version"] <= newest:
            raise InputError(
                tr(
                    "It has format version {version}, and this plugin reads up to version {newest}. Update the plugin.",
                    version=document["version"],
                    newest=newest,
                )
            )
        yield document
    except KeyError as error:
        raise FormatError(tr("{path} lacks the key {key}.", path=path, key=error)) from error
    except (InputError, TypeError, ValueError, AttributeError, IndexError, OverflowError) as error:
        raise FormatError(tr("{path} cannot be used. {reason}", path=path, reason=error)) from error
