"""Text, numbers and names as people and spreadsheets write them."""

from __future__ import annotations

import codecs
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache

import numpy as np

from ..core.arrays import Array

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_PLAIN_NUMBERS = re.compile(r"[0-9.eE+-]*")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}([{mark} ']\d{{3}})+([.,]\d*)?") for mark in ",."}
_COMMA_NUMBER = re.compile(r"[+-]?[\d. ']*\d,\d+([eE][+-]?\d+)?")
# Japanese accounts write a negative number with a triangle.
_MINUS = re.compile(r"^[▲△‐–—―ー] ?")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def decode(content: bytes) -> str:
    """Decode by the byte-order mark, else as UTF-8, cp932, EUC-JP or cp1252, in that order."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, "replace").lstrip("\ufeff")
    head = content[:400]
    if head.count(0) > len(head) // 8:
        return content.decode("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be", "replace")
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8")
    text = content.decode("utf-8", "replace")
    faults = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) > 4 * faults:  # UTF-8 with a stray byte, or cut short.
        return text
    japanese = content.decode("cp932", "replace")
    faults = japanese.count("\ufffd")
    # The first bytes of kana and common kanji, which EUC-JP and Western letters do not use.
    has_common_letters = re.search(rb"[\x81-\x8d\x90-\x98]", content)
    if has_common_letters and not faults:
        return japanese
    if not has_common_letters and (faults or re.search(r"[\ue000-\uf8ff]|[\uff61-\uff65]{2}", japanese)):
        with suppress(UnicodeDecodeError):
            return content.decode("euc_jp")
    # Western accents read as cp932 give lone kanji or half-width kana, or fail, where Japanese gives words.
    words = len(re.findall(r"[\u3000-\u9fff\uff01-\uff9f]{2}", japanese))
    is_japanese = words > faults or not re.search(r"\ufffd|[A-Za-z][^\x00-\x7f]|°|ｰ", japanese)
    return japanese if is_japanese else content.decode("cp1252", "replace")


def plain(text: str) -> str:
    """Full-width characters as ASCII, true minus signs as hyphens, and no surrounding space."""
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFKC", text).replace("\u2212", "-").replace("\u2019", "'").strip().strip("\u200b")


def list_items(text: str) -> list[str]:
    """The items of a list as people type it.

    >>> list_items("１００、200; 400 ,800")
    ['100', '200', '400', '800']
    """
    return re.findall(r"[^\s,;、]+", plain(text))


@lru_cache(maxsize=4096)
def column_key(name: str) -> str:
    """A column's name without case, punctuation or a unit in brackets.

    >>> column_key(" Longitude (deg) "), column_key("経度（度）"), column_key("Station_ID")
    ('longitude', '経度', 'stationid')
    """
    return re.sub(r"[(\[].*?[)\]]|[\W_]", "", plain(name[:500]).casefold())


def find_column(names: Sequence[str], wanted: Iterable[str]) -> int | None:
    """The index of the column that has the earliest of the ``wanted`` names."""
    keys = [column_key(name) for name in names]
    return next((keys.index(key) for key in map(column_key, wanted) if key in keys), None)


def identifier_key(identifier: str) -> str:
    """What station codes are matched by: case, width and the leading zeros that Excel drops do not count."""
    key = plain(identifier).casefold()
    whole = re.fullmatch(r"(\d+)(\.0+)?", key)
    return (whole.group(1).lstrip("0") or "0") if whole else key


def uses_decimal_comma(cells: Iterable[str]) -> bool:
    """Whether some cell is a number whose comma cannot be a thousands separator."""
    return any(
        _COMMA_NUMBER.fullmatch(text) and not _GROUPED[","].fullmatch(text)
        for text in (plain(cell) for cell in cells if "," in cell or "，" in cell)
    )


def parse_number(text: str, decimal_comma: bool = False) -> float:
    """The finite number in ``text``, or NaN.

    >>> parse_number("１，２３４.５"), parse_number("1.234,5", decimal_comma=True), parse_number("n/a")
    (1234.5, 1234.5, nan)
    """
    text = plain(text) if text.isascii() else _MINUS.sub("-", plain(text))
    if decimal_comma or not _NUMBER.fullmatch(text):
        group = "." if decimal_comma else ","
        # A lone point is a decimal point even among decimal commas: coordinates are often pasted in.
        if _GROUPED[group].fullmatch(text) and not _NUMBER.fullmatch(text):
            text = re.sub(f"[{group} ']", "", text)
        text = text.replace(",", ".") if decimal_comma else text
        if not _NUMBER.fullmatch(text):
            return np.nan
    value = float(text)
    return value if math.isfinite(value) else np.nan


def parse_numbers(cells: Sequence[str], decimal_comma: bool = False) -> Array:
    """A column's numbers, with NaN for the rest. Its cells together settle what a point and a comma mean.

    >>> parse_numbers(["974,5", "1.049"]).tolist(), parse_numbers(["974.5", "1,049"]).tolist()
    ([974.5, 1049.0], [974.5, 1049.0])
    """
    distinct = set(cells)
    if not decimal_comma and _PLAIN_NUMBERS.fullmatch("".join(distinct)):
        with suppress(ValueError):
            numbers = np.array([float(cell or "nan") for cell in cells], dtype=float)
            return np.where(np.isfinite(numbers), numbers, np.nan)
    decimal_comma = decimal_comma or uses_decimal_comma(distinct)
    ignored = "." if decimal_comma and _points_group_thousands(distinct) else ""
    number_of = {cell: parse_number(plain(cell).replace(ignored, ""), decimal_comma) for cell in distinct}
    return np.array([number_of[cell] for cell in cells], dtype=float)


def _points_group_thousands(cells: Iterable[str]) -> bool:
    """Among decimal commas: whether 1.049 is a thousand, and not a column of coordinates that was pasted in."""
    numbers = [text for text in map(plain, cells) if text[-1:].isdigit()]
    pointed = [text for text in numbers if "." in text]
    if not all(map(_GROUPED["."].fullmatch, pointed)):
        return False
    is_small = all(len(text.partition(".")[0]) == 1 for text in pointed)
    return any("," in text for text in numbers) or (len(pointed) < len(numbers) and is_small)


def shield_formula(text: str) -> str:
    """Keep a spreadsheet from running a CSV cell as a formula."""
    return "'" + text if text.startswith(_FORMULA_STARTS) and not _NUMBER.fullmatch(text) else text


def unshield_formula(text: str) -> str:
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA_STARTS) else text
