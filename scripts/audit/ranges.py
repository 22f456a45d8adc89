"""A count at a class above the range that a page states must be explained there."""

from __future__ import annotations

from .language import class_index, class_range, numbers, read, sentences
from .scope import Scope, require
from .tables import Table

EXPLANATIONS = (
    "Some spots may have shaken harder, and the counts allow for that.",
    "場所によってはこれより強く揺れた可能性があり、集計はそれを見込んでいます。",
)
_RANGES = (
    "{optional}The estimated range is {range}.",
    "{optional}It is estimated at intensity {range} throughout.",
    "The highest estimate at a facility is {range}.",
    "{optional}推計の範囲は{range}です。",
    "{optional}推計は全域で震度{range}です。",
    "施設での推計の最大は{range}です。",
)
_COUNTS = (
    "About {estimate} people are estimated to live where it reached {class} or more.",
    "震度{class}以上で揺れた地域の人口は約{estimate}と推計されます。",
    "{optional}about {estimate} had {class} or more, by estimate.",
    "{optional}約{estimate}が震度{class}以上と推計されます。",
)


def check_paragraph(_: Scope, paragraph: str, tables: list[Table]) -> None:
    """``tables`` are those that count what the paragraph speaks of."""
    said = sentences(paragraph)
    tops = [class_range(slots["range"])[1] for text in said if (slots := read(text, *_RANGES))]
    counted = [class_index(slots["class"]) for text in said if (slots := read(text, *_COUNTS))]
    for row in (row for table in tables for row in table.named_rows() if "class" in row):
        if _has_count(row.get("people", "")) or _has_count(row.get("facilities", "")):
            counted.append(class_index(row["class"]))
    if tops and max(counted, default=0) > max(tops):
        require(any(text in EXPLANATIONS for text in said), "a count above the range is not explained")


def check_table(_: Scope, table: Table) -> None:
    """Of places, each with its range and its people at one class or above."""
    least = table.class_in_header()
    for row in table.named_rows():
        has_both = least and row.get("range", "–") != "–" and _has_count(row.get("people", ""))
        if has_both and class_index(least) > class_range(row["range"])[1]:
            is_explained = any(text in EXPLANATIONS for text in sentences(table.note))
            require(is_explained, f"the count of {row['place']} is above its range, and not explained")


def _has_count(cell: str) -> bool:
    return any(numbers(cell))
