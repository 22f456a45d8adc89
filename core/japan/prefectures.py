"""Japan's prefectures, in the order of their codes."""

from __future__ import annotations

import unicodedata

_LISTED = """
    北海道 Hokkaido 青森県 Aomori 岩手県 Iwate 宮城県 Miyagi 秋田県 Akita 山形県 Yamagata 福島県 Fukushima
    茨城県 Ibaraki
    栃木県 Tochigi 群馬県 Gunma 埼玉県 Saitama 千葉県 Chiba 東京都 Tokyo 神奈川県 Kanagawa 新潟県 Niigata 富山県 Toyama
    石川県 Ishikawa 福井県 Fukui 山梨県 Yamanashi 長野県 Nagano 岐阜県 Gifu 静岡県 Shizuoka 愛知県 Aichi 三重県 Mie
    滋賀県 Shiga 京都府 Kyoto 大阪府 Osaka 兵庫県 Hyogo 奈良県 Nara 和歌山県 Wakayama 鳥取県 Tottori 島根県 Shimane
    岡山県 Okayama 広島県 Hiroshima 山口県 Yamaguchi 徳島県 Tokushima 香川県 Kagawa 愛媛県 Ehime 高知県 Kochi
    福岡県 Fukuoka 佐賀県 Saga 長崎県 Nagasaki 熊本県 Kumamoto 大分県 Oita 宮崎県 Miyazaki 鹿児島県 Kagoshima
    沖縄県 Okinawa
"""
IN_ENGLISH = dict(zip(_LISTED.split()[::2], _LISTED.split()[1::2]))
BY_CODE = {f"{number:02d}": name for number, name in enumerate(IN_ENGLISH, 1)}


def in_japanese(english: str) -> str:
    """The name itself if it is no prefecture's.

    >>> in_japanese("Ōsaka"), BY_CODE["43"], len(BY_CODE)
    ('大阪府', '熊本県', 47)
    """
    bare = unicodedata.normalize("NFKD", english).encode("ascii", "ignore").decode()
    return next((name for name, own in IN_ENGLISH.items() if own == bare), english)
