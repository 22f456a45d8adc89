"""Translation without Qt: the plugin plugs its translator in, and a library user gets English."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Callable

_translator: Callable[[str], str] = str
_languages: dict[str, Callable[[str], str]] = {"en": str}
_chosen: ContextVar[Callable[[str], str] | None] = ContextVar("translator", default=None)


def set_translator(translator: Callable[[str], str], others: Mapping[str, Callable[[str], str]] | None = None) -> None:
    """``others`` are the translators that ``in_language`` can choose, by the language's code."""
    global _translator
    _translator = translator
    _languages.update(others or {})


@contextmanager
def in_language(code: str) -> Iterator[None]:
    """Within the block, on this thread, speak another language. An unknown code changes nothing."""
    token = _chosen.set(_languages.get(code))
    try:
        yield
    finally:
        _chosen.reset(token)


def tr(text: str, /, **values: object) -> str:
    """Translate a string literal, then fill its named fields.

    Call it inside functions, never at import, and give it whole sentences.

    >>> tr("{count} stations were used.", count=3)
    '3 stations were used.'
    """
    return translated(text).format(**values) if values else translated(text)


def translated(text: str) -> str:
    """For text that ``tr`` is given as a literal elsewhere."""
    return (_chosen.get() or _translator)(text)


def listing(names: list[str], most: int = 10) -> str:
    """Join names for a message, cutting a long list short."""
    shown = ", ".join(names[:most])
    return shown if len(names) <= most else tr("{names} and {count} more", names=shown, count=len(names) - most)
