"""The fixed sentences on tsunamis that JMA adds to an earthquake report, by their codes."""

from __future__ import annotations

import re
from typing import NamedTuple


class TsunamiComment(NamedTuple):
    """JMA's Japanese, and its meaning in English for the reports that come without any."""

    japanese: str
    english: str
    is_urgent: bool = False


WARNING = "0211"
SLIGHT_CHANGE = "0212"
NO_CONCERN = "0215"
UNDER_STUDY = "0229"

COMMENTS = {
    WARNING: TsunamiComment(
        "津波警報等（大津波警報・津波警報あるいは津波注意報）を発表中です。",
        "Tsunami warnings or advisories are currently in effect.",
        is_urgent=True,
    ),
    SLIGHT_CHANGE: TsunamiComment(
        "この地震により、日本の沿岸では若干の海面変動があるかもしれませんが、被害の心配はありません。",
        "The sea level may change slightly on Japan's coasts, but no tsunami damage is expected.",
    ),
    "0213": TsunamiComment(
        "今後もしばらく海面変動が続くと思われますので、海水浴や磯釣り等を行う際は注意してください。",
        "The sea level is likely to keep changing for a while, so take care when bathing or fishing from the shore.",
    ),
    "0214": TsunamiComment(
        "今後もしばらく海面変動が続くと思われますので、磯釣り等を行う際は注意してください。",
        "The sea level is likely to keep changing for a while, so take care when fishing from the shore.",
    ),
    NO_CONCERN: TsunamiComment("この地震による津波の心配はありません。", "This earthquake poses no tsunami risk."),
    "0216": TsunamiComment(
        "震源が海底の場合、津波が発生するおそれがあります。",
        "If the source is under the sea, a tsunami may occur.",
        is_urgent=True,
    ),
    "0217": TsunamiComment("今後の情報に注意してください。", "Watch for further information."),
    "0221": TsunamiComment(
        "太平洋の広域に津波発生の可能性があります。", "A tsunami is possible across the Pacific.", is_urgent=True
    ),
    "0228": TsunamiComment(
        "一般的に、この規模の地震が海域の浅い領域で発生すると津波が発生することがあります。",
        "In general, a shallow earthquake of this size at sea can cause a tsunami.",
    ),
    UNDER_STUDY: TsunamiComment(
        "日本への津波の有無については現在調査中です。", "Whether a tsunami will reach Japan is being investigated."
    ),
    "0230": TsunamiComment(
        "この地震による日本への津波の影響はありません。", "This earthquake poses no tsunami risk to Japan."
    ),
}


def sentences_of(text: str) -> list[str]:
    """The sentences of a comment in either language.

    >>> sentences_of("調査中です。 注意してください。"), sentences_of("It was M 7.1. Take care.")
    (['調査中です。', '注意してください。'], ['It was M 7.1.', 'Take care.'])
    """
    return [part.strip() for part in re.split(r"(?<=。)|(?<=\.)\s", text) if part.strip()]


def is_about_the_sea(text: str) -> bool:
    return bool(re.search(r"(?i)津波|海面|潮位|tsunami|sea.level", text))
