"""Which column of a table holds the words that tell its rows apart."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from ..text import column_key, plain

#: A table's text by heading.
Texts = Mapping[str, Sequence[str]]

_NAME_HEADING = re.compile("name|名称|名$")
#: Headings that hold the name of a larger place, which tell rows apart only where the rows are those places.
_PLACE_HEADING = re.compile("都道府県|市区?町村|地区|町名|pref|city|town|ward|county|state|district|street")
#: People, readings, remarks and whatever else names no row.
_NEVER_HEADING = re.compile(
    "氏名|者名|会長|代表|担当|カナ|かな|ガナ|がな|kana|よみ|読み|備考|電話|ファイル"
    "|owner|contact|manager|user|file|remark|comment|^notes?$|^tel|phone|fax"
)
_ADDRESS_HEADING = re.compile("住所|所在|address|設置場所")
_CODE_HEADING = re.compile(r"(?i)(?<![a-z])(id|no|number|tel|phone|zip)(?![a-z])|code(?![a-z])|コード|番号")
#: A letter that is no part of a number, a date or a time.
_WORD = re.compile(r"(?<!\d)[^\W\d_]|\d(?:区|班|組|丁目|号)")
#: A web or mail address, a file, markup, or a machine's identifier.
_NOT_WORDS = re.compile(r"(?i)://|^www\.|\S@\S|\.(?:jpe?g|png|pdf|html?)$|^<|[0-9a-f]{8}-[0-9a-f]{4}-")
_SUMMARY_NAMES = (
    "total", "grandtotal", "subtotal", "sum", "mean", "average",
    "合計", "総計", "小計", "計", "平均", "平均値", "最大値", "最小値",
)  # fmt: skip
_SAMPLED_CELLS = 100
#: A column does about as well as another if it tells this share as many rows apart.
_ABOUT_AS_WELL = 0.9


def is_name_heading(heading: str) -> bool:
    return bool(_NAME_HEADING.search(column_key(heading)))


def is_code_heading(heading: str) -> bool:
    return bool(_CODE_HEADING.search(plain(heading)))


def is_summary(name: str) -> bool:
    """Whether a row of this name is a total or an average of the others."""
    return "".join(name.casefold().split()) in _SUMMARY_NAMES


def has_words(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell][:_SAMPLED_CELLS]
    return 2 * sum(bool(_WORD.search(cell)) and not _NOT_WORDS.search(cell) for cell in filled) > len(filled)


def distinct(cells: Sequence[str]) -> int:
    return len(set(cells) - {""})


def telling_column(texts: Texts, count: int, *, takes_codes: bool = True) -> str | None:
    """The heading of the column that tells most of ``count`` things apart, or None.

    A column headed as a name comes first, then other words, addresses, the names of places, and last a code.

    >>> telling_column({"url": ["http://a", "http://b"], "kind": ["well", "well"], "住所": ["本町1", "本町2"]}, 2)
    '住所'
    """
    counts = {heading: distinct(cells) for heading, cells in texts.items()}
    telling = [
        heading for heading in texts if 2 * counts[heading] > count and not _NEVER_HEADING.search(column_key(heading))
    ]
    codes = [heading for heading in telling if is_code_heading(heading)]
    worded = [heading for heading in telling if heading not in codes and has_words(texts[heading])]
    places = [heading for heading in worded if _PLACE_HEADING.search(column_key(heading))]
    addresses = [heading for heading in worded if _ADDRESS_HEADING.search(column_key(heading))]
    named = [heading for heading in telling if is_name_heading(heading) and heading not in places + addresses]
    others = [heading for heading in worded if heading not in places + addresses]
    for group in (named, others + addresses + places, codes if takes_codes else []):
        most = min(max((counts[heading] for heading in group), default=0), count)
        # The first of those that do about as well, since remarks come after names.
        for heading in group:
            if counts[heading] >= _ABOUT_AS_WELL * most:
                return heading
    return None
