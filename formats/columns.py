"""Time series in plain delimited columns, with or without a header and a time column."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.errors import FormatError
from ..core.i18n import tr
from .table import LATITUDE_NAMES, split_rows
from .text import decode, parse_number, plain, uses_decimal_comma

_FEWEST_ROWS = 32
_TIME_WORDS = {"t", "time", "sec", "seconds", "timestamp", "datetime", "時間", "時刻", "経過時間"}
_COUNTER_WORDS = {"no", "index", "sample", "step", "count", "番号"}
_DIRECTION_WORDS = {
    "NS": {"ns", "n", "north", "y", "南北"},
    "EW": {"ew", "e", "east", "x", "東西"},
    "UD": {"ud", "z", "v", "u", "up", "vertical", "上下", "鉛直"},
}
#: Such as accZ, Ax and the channel code HNE.
_AXIS_WORD = re.compile(r"(?:acc|accel|a|[behs][hnl])(ns|ew|ud|[nexyz])")
_CLOCK = re.compile(r"(\d{1,2}):(\d\d):(\d\d(?:[.,]\d+)?)")


@dataclass(frozen=True)
class Columns:
    """``series`` maps NS, EW and UD to samples. ``rate_hz`` is the time column's;

    ``header`` is all the text above the samples and ``labels`` the columns' own, both in lower case.
    """

    series: dict[str, Array]
    rate_hz: float | None
    header: str
    labels: str = ""
    #: The direction that each column's label gives it, or "".
    named: tuple[str, ...] = ()


def read_columns(content: bytes) -> Columns:
    """Unless the header names them all, the columns are taken as NS, EW, UD."""
    rows, separator = split_rows(decode(content))
    comma = separator != "," and uses_decimal_comma(cell for row in rows[:500] for cell in row)
    rows = [row[: max(index for index, cell in enumerate(row) if cell) + 1] if not row[-1] else row for row in rows]
    first = next(
        (i for i, row in enumerate(rows[:100]) if len(row) > 1 and np.isfinite(_numbers(row, comma)).all()), None
    )
    if first is None or len(rows) - first < _FEWEST_ROWS or len(rows[first]) > 5:
        raise _not_a_record()
    width = len(rows[first])
    labels = _labels(rows[:first], width, separator)
    words = [_words(label) for label in labels]
    if any(word & (set(LATITUDE_NAMES) - {"y"}) for word in words):
        raise _not_a_record()
    if any(word & {"period", "frequency", "freq", "周期", "周波数", "振動数"} for word in words):
        raise FormatError(tr("It holds response spectra, not a record."))
    values = _matrix(rows[first:], width, comma)
    order = sorted(range(width), key=lambda index: not words[index] & _TIME_WORDS)
    values, words, rate_hz = values[:, order], [words[index] for index in order], None
    while values.shape[1] and (words[0] & (_TIME_WORDS | _COUNTER_WORDS) or (np.diff(values[:, 0]) > 0).all()):
        in_milliseconds = bool(words[0] & {"ms", "msec"})
        if not words[0] & _COUNTER_WORDS and (in_milliseconds or not (np.diff(values[:, 0]) == 1).all()):
            rate_hz = _rate(values[:, 0] / (1000 if in_milliseconds else 1))
        values, words = values[:, 1:], words[1:]
    named = [next((key for key, known in _DIRECTION_WORDS.items() if word & known), "") for word in words]
    if sorted(filter(None, named)) == sorted(_DIRECTION_WORDS):  # Any other column is not a component.
        values, named = values[:, np.flatnonzero(named)], list(filter(None, named))
    if values.shape[1] not in (2, 3):
        raise FormatError(
            tr("It has {count} columns of samples, where two or three are needed.", count=values.shape[1])
        )
    named = [key if named.count(key) == 1 else "" for key in named]
    directions = named if all(named) else list(_DIRECTION_WORDS)
    header = " ".join(plain(cell).lower() for row in rows[:first] for cell in row)
    return Columns(dict(zip(directions, values.T)), rate_hz, header, " ".join(labels), tuple(named))


def _labels(above: list[list[str]], width: int, separator: str) -> list[str]:
    """Each column's name and unit, from the last two rows of text that have a cell for every column."""
    if separator == " ":  # "NS (gal)" is one label.
        above = [
            re.findall(r"\S+(?: [(\[][^)\]]{0,20}[)\]])?", " ".join(row)) if row[0][:1] not in "([" else row
            for row in above
        ]
    headings = [row for row in above if len(row) >= width and not any(np.isfinite(_numbers(row, False)))][-2:]
    return [" ".join(plain(row[index - width]).lower() for row in headings) for index in range(width)]


def _words(label: str) -> set[str]:
    label = re.sub(r"[(\[]v[)\]]", "", re.sub(r"\b([neu])-([swd])\b", r"\1\2", label))  # (V) is volts.
    words = re.findall(r"[a-z]+|[一-鿿]+", label) + re.findall("南北|東西|上下|鉛直", label)
    return {match[1] if (match := _AXIS_WORD.fullmatch(word)) else word for word in words}


def _not_a_record() -> FormatError:
    return FormatError(tr("It is not a record in a known format."))


def _numbers(row: list[str], decimal_comma: bool) -> list[float]:
    """A row's numbers; a clock time in the first cell becomes seconds."""
    clock = _CLOCK.search(row[0])
    seconds = [float(np.polyval([parse_number(part, True) for part in clock.groups()], 60))] if clock else []
    return seconds + [parse_number(cell, decimal_comma) for cell in row[len(seconds) :]]


def _matrix(rows: list[list[str]], width: int, decimal_comma: bool) -> Array:
    try:
        values = np.array(rows, dtype=float)
    except ValueError:
        values = np.array([_numbers(row, decimal_comma) if len(row) == width else [np.nan] * width for row in rows])
    bad = np.flatnonzero(~(np.abs(values) < 1e15).all(axis=1))
    if len(bad):
        raise FormatError(
            tr(
                'Row {number} of the samples, "{row}", has a gap or text. Mend or remove it.',
                number=bad[0] + 1,
                row=" ".join(rows[bad[0]])[:60],
            )
        )
    return values


def _rate(time_s: Array) -> float:
    step = (time_s[-1] - time_s[0]) / (len(time_s) - 1)
    # Times rounded to few decimals stray from the line by less than a step; a gap puts them further off.
    if not step > 1e-9 or np.abs(time_s - time_s[0] - step * np.arange(len(time_s))).max() > 0.9 * step:
        raise FormatError(tr("The time column is not evenly spaced. Resample the record, or remove the column."))
    return round(1 / step, 6)
