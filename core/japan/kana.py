"""Kana in Latin letters."""

from __future__ import annotations

import re
import unicodedata

_ROWS = {
    "": "あいうえお", "k": "かきくけこ", "s": "さしすせそ", "t": "たちつてと", "n": "なにぬねの", "h": "はひふへほ",
    "m": "まみむめも", "r": "らりるれろ", "g": "がぎぐげご", "z": "ざじずぜぞ", "d": "だぢづでど", "b": "ばびぶべぼ",
    "p": "ぱぴぷぺぽ",
}  # fmt: skip
_IRREGULAR = {
    "し": "shi", "ち": "chi", "つ": "tsu", "ふ": "fu", "じ": "ji", "ぢ": "ji", "づ": "zu", "や": "ya", "ゆ": "yu",
    "よ": "yo", "わ": "wa", "ゐ": "i", "ゑ": "e", "を": "o", "ん": "n", "ゔ": "vu", "ゕ": "ka", "ゖ": "ga", "ー": "",
}  # fmt: skip
_REGULAR = {kana: consonant + vowel for consonant, row in _ROWS.items() for kana, vowel in zip(row, "aiueo")}
_SYLLABLES = str.maketrans({**_REGULAR, **_IRREGULAR})
_SMALL = dict(zip("ゃゅょぁぃぅぇぉ", "auoaiueo"))
_TO_HIRAGANA = {code: code - ord("ァ") + ord("ぁ") for code in range(ord("ァ"), ord("ヶ") + 1)}
#: A vowel that only lengthens the one before it, and is not the start of 浦, 海, 内, 上 or the 岡 of 豊岡.
_LONG = re.compile("(?<=u)u(?!ra|mi|chi|e)|(?<=o)u(?!ra|chi|e)|(?<=ko)u(?=chi)")
_DOUBLE_O = re.compile("(?<!toy)oo")


def romanised(kana: str) -> str:
    """Hiragana or katakana in lower-case Hepburn, with long vowels unmarked as on road signs. Other text is kept.

    Kana do not show where a word ends, so now and then two vowels are taken for a long one.

    >>> romanised("ましきまち"), romanised("ちゅうおうく"), romanised("ハッポウ"), romanised("かつうら")
    ('mashikimachi', 'chuoku', 'happo', 'katsuura')
    """
    text = unicodedata.normalize("NFKC", kana).translate(_TO_HIRAGANA)
    text = re.sub("(?<=[ゅょ])う", "", text).translate(_SYLLABLES)
    text = re.sub("(sh|ch|j)i([ゃゅょ])", lambda found: found[1] + _SMALL[found[2]], text)
    text = re.sub("i?([ゃゅょ])", lambda found: "y" + _SMALL[found[1]], text)
    text = re.sub("[aiueo]?([ぁぃぅぇぉ])", lambda found: _SMALL[found[1]], text)
    text = re.sub("っ([a-z]?)", r"\1\1", text.replace("っch", "tch"))
    return _LONG.sub("", _DOUBLE_O.sub("o", text))
