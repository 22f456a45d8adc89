"""Time series in plain delimited columns, with or without a header and a time column."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.errors import FormatError
from ..core.i18n import tr
from .components import direction_of
from .tables.delimited import split_rows
from .tables.header import LATITUDE_NAMES
from .text import decode, parse_number, plain, uses_decimal_comma
from .units import ACCELERATION, LENGTH, VELOCITY, unit_in

_FEWEST_ROWS = 32
_TIME_WORDS = {"t", "time", "sec", "seconds", "timestamp", "datetime", "時間", "時刻", "経過時間"}
_COUNTER_WORDS = {"no", "index", "sample", "step", "count", "番号"}
_QUANTITY_WORDS = {
    ACCELERATION: r"(?<![a-z])acc|加速度",
    VELOCITY: r"(?<![a-z])vel|速度",
    LENGTH: r"(?<![a-z])dis(p|\b)|変位",
    "other": r"(?<![a-z])(temp|press)|温度|気圧",
}
#: What stands for a lost sample: nothing, marks, a spoilt number, or a program's word for it.
_NO_SAMPLE = re.compile(r"(?i)[\W\d]*|[+-]?(nan|inf|null|n/?a)|#\S+")
_CLOCK = re.compile(r"(\d{1,2}):(\d\d):(\d\d(?:[.,]\d+)?)")


@dataclass(frozen=True)
class Columns:
    """``series`` has a row for each of ``labels`` and of their ``named`` directions. ``rate_hz`` is the time column's.

    ``header`` is all the text above the samples, in lower case.
    """

    series: Array
    rate_hz: float | None
    header: str
    labels: tuple[str, ...]
    named: tuple[str, ...]


def read_columns(content: bytes) -> Columns:
    rows, separator = split_rows(decode(content))
    comma = separator != "," and uses_decimal_comma(cell for row in rows[:500] for cell in row)
    rows = [row[: max(index for index, cell in enumerate(row) if cell) + 1] if not row[-1] else row for row in rows]
    first = next(
        (i for i, row in enumerate(rows[:100]) if len(row) > 1 and np.isfinite(_numbers(row, comma)).all()), None
    )
    if first is None or len(rows) - first < _FEWEST_ROWS or len(rows[first]) > 5:
        raise _not_a_record()
    width = len(rows[first])
    while first and _is_damaged_sample(rows[first - 1], width, comma):
        first -= 1
    labels = _labels(rows[:first], width, separator)
    words = [_words(label) for label in labels]
    if any(word & (set(LATITUDE_NAMES) - {"y"}) for word in words):
        raise _not_a_record()
    if any(word & {"period", "frequency", "freq", "周期", "周波数", "振動数"} for word in words):
        raise FormatError(tr("It holds response spectra, not a record."))
    values = _matrix(rows[first:], width, comma)
    order, rate_hz = _split_off_time(values, words)
    named = [direction_of(label) for label in labels]
    if len(known := [index for index in order if named[index]]) == 3:  # Any other column is not a component.
        order = known
    if len(order) not in (2, 3):
        raise FormatError(tr("It has {count} columns of samples, where two or three are needed.", count=len(order)))
    labels = [labels[index] for index in order]
    named = [named[index] for index in order]
    if len({_quantity(label) for label in labels} - {""}) > 1:
        raise FormatError(
            tr("Its columns ({names}) are not components of one quantity.", names=", ".join(labels)[:120])
        )
    header = " ".join(plain(cell).lower() for row in rows[:first] for cell in row)
    return Columns(values.T[order], rate_hz, header, tuple(labels), tuple(named))


def _is_damaged_sample(row: list[str], width: int, decimal_comma: bool) -> bool:
    """Whether a row just above the samples is one of them with a gap or a slip, and no part of the header."""
    numbers = np.array(_numbers(row, decimal_comma))
    known = numbers[np.isfinite(numbers)]
    texts = [cell for cell, number in zip(row, numbers) if np.isnan(number)]
    are_channel_numbers = len(known) > 1 and known[0] == 1 and (np.diff(known) == 1).all()
    if len(known) == 0 or are_channel_numbers or re.search(r"^[#%;]|[:=]$", row[0]):
        return False
    if all(_NO_SAMPLE.fullmatch(text) for text in texts):
        return len(row) > 1
    return len(row) == width and len(texts) == 1 and (len(known) > 1 or bool(np.isfinite(numbers[0])))


def _split_off_time(values: Array, words: list[set[str]]) -> tuple[list[int], float | None]:
    """The columns that are neither times nor counters, and the rate that the times give."""
    steps = np.diff(values, axis=0).T
    # A column "t" that does not rise is the transverse component.
    words = [own if (step >= 0).all() else own - {"t"} for own, step in zip(words, steps)]
    order = sorted(range(len(words)), key=lambda index: not words[index] & _TIME_WORDS)
    rate_hz = None
    while order and (words[order[0]] & (_TIME_WORDS | _COUNTER_WORDS) or (steps[order[0]] > 0).all()):
        index = order.pop(0)
        in_milliseconds = bool(words[index] & {"ms", "msec"})
        if not words[index] & _COUNTER_WORDS and (in_milliseconds or not (steps[index] == 1).all()):
            rate_hz = _rate(values[:, index] / (1000 if in_milliseconds else 1))
    return order, rate_hz


def _quantity(label: str) -> str:
    unit = unit_in(label)
    return next(
        (name for name, word in _QUANTITY_WORDS.items() if re.search(word, label)), unit.quantity if unit else ""
    )


def _labels(above: list[list[str]], width: int, separator: str) -> list[str]:
    """Each column's name and unit, from the last two rows of text that have a cell for every column."""
    if separator == " ":  # "NS (gal)" is one label.
        above = [
            re.findall(r"\S+(?: [(\[][^)\]]{0,20}[)\]])?", " ".join(row)) if row[0][:1] not in "([" else row
            for row in above
        ]
    headings = [row for row in above if len(row) >= width and not any(np.isfinite(_numbers(row, decimal_comma=False)))][
        -2:
    ]
    return [" ".join(plain(row[index - width]).lower() for row in headings) for index in range(width)]


def _words(label: str) -> set[str]:
    return set(re.findall(r"[a-z]+|[一-鿿]+", label))


def _not_a_record() -> FormatError:
    return FormatError(tr("It is not a record in a known format."))


def _numbers(row: list[str], decimal_comma: bool) -> list[float]:
    """A row's numbers; a clock time in the first cell becomes seconds."""
    clock = _CLOCK.search(row[0])
    seconds = (
        [float(np.polyval([parse_number(part, decimal_comma=True) for part in clock.groups()], 60))] if clock else []
    )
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
