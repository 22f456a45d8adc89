"""What an earthquake's report says of a tsunami. Nothing is inferred, and silence never reads as "no tsunami"."""

from __future__ import annotations

from typing import NamedTuple

from ...core.i18n import tr
from ...core.jma.tsunami import COMMENTS, is_about_the_sea, sentences_of
from ...core.origin import Origin
from ..wording import is_japanese, time_text

_BY_SENTENCE = {comment.japanese: comment for comment in COMMENTS.values()}


class TsunamiStatement(NamedTuple):
    text: str
    #: Whether a warning or an advisory is in force, or a tsunami is called possible.
    is_urgent: bool


def tsunami_statement(origin: Origin) -> TsunamiStatement:
    """JMA's words as of the report's time, in the current language. The text is never empty."""
    known = [COMMENTS[code] for code in origin.tsunami_codes.split() if code in COMMENTS]
    sentences = sentences_of(origin.tsunami_text) or [comment.japanese for comment in known]
    words = _in_current_language(sentences, origin.tsunami_text_en)
    if not words and origin.is_jma_report:
        return TsunamiStatement(
            tr("Tsunami: the report does not say. Check JMA's latest information."), is_urgent=False
        )
    if not words:
        return TsunamiStatement(tr("Tsunami: these data do not say. Check the official warnings."), is_urgent=False)
    if not is_about_the_sea(words):
        words = tr("{words} The report does not say whether there is a tsunami.", words=words)
    if origin.issued:
        text = tr("Tsunami, from JMA as of {time}: {words}", time=time_text(origin.issued), words=words)
    else:
        text = tr("Tsunami, from JMA as of its report: {words}", words=words)
    is_urgent = any(comment.is_urgent for comment in known) or any(map(_is_urgent, sentences or [words]))
    return TsunamiStatement(text, is_urgent)


def _in_current_language(sentences: list[str], english: str) -> str:
    """A sentence that has no English stays in Japanese."""
    if is_japanese():
        return "".join(sentences) or english
    return english or " ".join(_BY_SENTENCE[text].english if text in _BY_SENTENCE else text for text in sentences)


def _is_urgent(sentence: str) -> bool:
    """A sentence on tsunamis that is not known here is urgent, unless it ends by saying that there is no concern."""
    if sentence in _BY_SENTENCE:
        return _BY_SENTENCE[sentence].is_urgent
    return "津波" in sentence and not sentence.endswith(("心配はありません。", "影響はありません。"))
