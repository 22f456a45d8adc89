"""Translation without Qt: the plugin plugs its translator in, and a library user gets English."""

from __future__ import annotations

from typing import Callable

_translator: Callable[[str], str] = str


def set_translator(translator: Callable[[str], str]) -> None:
    global _translator
    _translator = translator


def tr(text: str, /, **values: object) -> str:
    """Translate a string literal, then fill its named fields.

    Call it inside functions, never at import, and give it whole sentences.

    >>> tr("{count} stations were used.", count=3)
    '3 stations were used.'
    """
    translated = _translator(text)
    return translated.format(**values) if values else translated


def translated(text: str) -> str:
    """For text that ``tr`` is given as a literal elsewhere."""
    return _translator(text)


def listing(names: list[str], most: int = 10) -> str:
    """Join names for a message, cutting a long list short."""
    shown = ", ".join(names[:most])
    return shown if len(names) <= most else tr("{names} and {count} more", names=shown, count=len(names) - most)
