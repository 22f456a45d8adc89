"""Reading the briefing's English and Japanese: sentences, classes, times and lists of places."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cache

_PREFECTURES = """
    北海道Hokkaido 青森県Aomori 岩手県Iwate 宮城県Miyagi 秋田県Akita 山形県Yamagata 福島県Fukushima 茨城県Ibaraki
    栃木県Tochigi 群馬県Gunma 埼玉県Saitama 千葉県Chiba 東京都Tokyo 神奈川県Kanagawa 新潟県Niigata 富山県Toyama
    石川県Ishikawa 福井県Fukui 山梨県Yamanashi 長野県Nagano 岐阜県Gifu 静岡県Shizuoka 愛知県Aichi 三重県Mie 滋賀県Shiga
    京都府Kyoto 大阪府Osaka 兵庫県Hyogo 奈良県Nara 和歌山県Wakayama 鳥取県Tottori 島根県Shimane 岡山県Okayama
    広島県Hiroshima 山口県Yamaguchi 徳島県Tokushima 香川県Kagawa 愛媛県Ehime 高知県Kochi 福岡県Fukuoka 佐賀県Saga
    長崎県Nagasaki 熊本県Kumamoto 大分県Oita 宮崎県Miyazaki 鹿児島県Kagoshima 沖縄県Okinawa
"""
#: The Japanese name of a prefecture, from either name.
PREFECTURE = {name: pair[0] for pair in re.findall(r"([^\sA-Za-z]+)([A-Za-z]+)", _PREFECTURES) for name in pair}
_ANY_PREFECTURE = "(?:" + "|".join(PREFECTURE) + ")"
_CLASS_WORDS = ["0", "1", "2", "3", "4", "5 Lower", "5 Upper", "6 Lower", "6 Upper", "7"]
_CLASS = r"[0-47]|[56](?: Lower| Upper|弱|強)"
_NUMBER = r"[\d,.]+[万億]?(?:人|世帯|か所)?"
_SLOTS = {
    "class": _CLASS,
    "range": rf"(?:{_CLASS})(?:(?: to |～)(?:{_CLASS}))?",
    "count": r"[\d,]+",
    "estimate": rf"{_NUMBER}(?: \({_NUMBER} to {_NUMBER}\)|（{_NUMBER}～{_NUMBER}）)?",
    "time": r"\d{4}-\d\d-\d\d \d\d:\d\d JST|\d{4}年\d+月\d+日 \d+時\d\d分（日本時間）",
    "text": r".+?",
    "optional": r".*?",
}


@cache
def pattern(template: str) -> re.Pattern:
    """``{class}`` and the like are slots; a digit after the name tells two of one kind apart."""
    parts = re.split(r"\{(\w+)\}", template)
    for index, part in enumerate(parts):
        parts[index] = f"(?P<{part}>{_SLOTS[part.rstrip('2')]})" if index % 2 else re.escape(part)
    return re.compile("".join(parts))


def read(text: str, *templates: str) -> dict[str, str] | None:
    """The slots of the first template that is the whole text."""
    matches = (pattern(template).fullmatch(text) for template in templates)
    return next((match.groupdict() for match in matches if match), None)


def sentences(text: str) -> list[str]:
    return [part.strip() for part in re.split(r"(?<=。)|(?<=\.)(?<! no\.) |\n", text) if part.strip()]


def class_index(text: str) -> int:
    return _CLASS_WORDS.index(text.replace("弱", " Lower").replace("強", " Upper"))


def class_range(text: str) -> tuple[int, int]:
    ends = re.split(" to |～", text)
    return class_index(ends[0]), class_index(ends[-1])


def numbers(text: str) -> list[float]:
    units = {"": 1, "万": 1e4, "億": 1e8}
    return [float(digits.replace(",", "")) * units[unit] for digits, unit in re.findall(r"([\d,.]+)([万億]?)", text)]


def iso_time(text: str) -> str:
    return "{:04d}-{:02d}-{:02d}T{:02d}:{:02d}".format(*map(int, re.findall(r"\d+", text)))


def items(text: str) -> list[str]:
    return re.split(", | and |、", text)


@dataclass
class NamedPlaces:
    """Some names, each with its prefecture or "", and what is said of them and the ``others`` together."""

    names: list[tuple[str, str]]
    others: int = 0
    prefectures: set[str] = field(default_factory=set)
    prefecture_count: int = 0


def _by_prefecture(names: list[str]) -> list[tuple[str, str]]:
    """A prefecture follows its places in English, and precedes them in Japanese."""
    is_english = names[-1].endswith(")")
    marked = (
        rf"(?P<name>.+) \((?P<own>{_ANY_PREFECTURE})\)" if is_english else rf"(?P<own>{_ANY_PREFECTURE})の(?P<name>.+)"
    )
    pairs = []
    prefecture = ""
    for name in reversed(names) if is_english else names:
        if match := re.fullmatch(marked, name):
            prefecture = PREFECTURE[match["own"]]
        pairs.append((match["name"] if match else name, prefecture))
    return pairs


def named_places(text: str) -> NamedPlaces:
    places = NamedPlaces([])
    if len(re.findall(rf"\({_ANY_PREFECTURE}\)|{_ANY_PREFECTURE}の", text)) > 1:
        return NamedPlaces(_by_prefecture(items(text)))
    group = rf"(?P<all>{_ANY_PREFECTURE}(?:(?:, | and |、){_ANY_PREFECTURE})*|\d+ prefectures|\d+都道府県)"
    if match := re.fullmatch(rf"(?P<rest>.+) \({group}\)", text) or re.fullmatch(rf"{group}の(?P<rest>.+)", text):
        text = match["rest"]
        if match["all"][0].isdigit():
            places.prefecture_count = int(numbers(match["all"])[0])
        else:
            places.prefectures = {PREFECTURE[name] for name in items(match["all"])}
    endings = (
        " and {count} other places",
        " and {count} other place",
        " and {count} more",
        "ほか{count}か所",
        " ほか {count} 件",
    )
    if slots := read(text, *("{text}" + ending for ending in endings)):
        text = slots["text"]
        places.others = int(slots["count"])
    places.names = [(name, "") for name in items(text)]
    return places
