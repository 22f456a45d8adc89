"""The watch's index: one offline page that lists the earthquakes, and says when JMA was last heard from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple
from urllib.parse import quote

from ..core.i18n import tr
from ..core.jma.message import EMAIL, Delivery
from ..core.jma.recent import DAY_S, class_rank, in_japan, origin_seconds, strength
from ..core.jma.watch import SILENCE_S, Gap, MadeSheet, WatchState
from ..core.origin import ListedEarthquake, Origin
from ..core.scale import JMA
from .sheet.other_earthquakes import listed_class_text, listed_text
from .wording import earthquake_name, earthquake_size, marked, time_text

_DARK_CLASSES = {JMA.names.index(name) for name in ("3", "6-", "6+", "7")}
_STYLE = """
body { font: 16px/1.5 system-ui, "Yu Gothic UI", "Hiragino Sans", "Noto Sans CJK JP", sans-serif; color: #1c2733;
       background: #fff; max-width: 44rem; margin: 0 auto; padding: 0 1rem 2rem; overflow-wrap: anywhere; }
h1 { font-size: 1.3rem; } h2 { font-size: 1.05rem; margin: 0; } p { margin: .4rem 0; }
article { border-top: 1px solid #c5ccd3; padding: .8rem 0; }
.class { display: inline-block; padding: .1rem .6rem; border: 1px solid #555; border-radius: .3rem; }
.alarm { background: #a50021; color: #fff; padding: .5rem .8rem; font-weight: bold; }
.warning { background: #fff6e0; border-left: 4px solid #e69500; padding: .3rem .8rem; }
.note, details { color: #55626f; font-size: .9rem; }
.sheet { display: inline-block; margin-bottom: .3rem; padding: .6rem 1rem;
         background: #1f6fb2; color: #fff; border-radius: .3rem; }
summary, li { padding: .3rem 0; }
"""
# A watch that has stopped cannot say so, so the page compares the time itself.
_SCRIPT = """
var stale = document.getElementById("stale");
stale.hidden = Date.now() / 1000 < Number(stale.dataset.after);
"""


class IndexEntry(NamedTuple):
    """``sheets`` has the oldest first. ``problem`` says why the newest report has no sheet.

    An earthquake with neither came before the watch began.
    """

    origin: Origin
    highest_class: str
    sheets: Sequence[MadeSheet]
    is_cancelled: bool
    problem: str
    #: Whether a first bulletin with another id is taken to be on this earthquake.
    has_other_id: bool
    #: Of its last message, by channel.
    deliveries: Mapping[str, Delivery]
    #: The paths of the newest sheet's page for a phone and of its list, or empty text.
    page: str
    inspection_list: str


def class_colours(name: str) -> tuple[str, str]:
    """The colour of a listed class, and a colour of text that can be read on it."""
    rank = max(class_rank(name), 0)
    return JMA.colours[rank], "#ffffff" if rank in _DARK_CLASSES else "#000000"


def moment_text(seconds: float) -> str:
    return time_text(in_japan(seconds))


def heard_text(heard: float | None) -> str:
    if heard is None:
        return tr("JMA has not been heard from yet.")
    return tr("Last heard from JMA: {time}.", time=moment_text(heard))


def cancelled_notice() -> str:
    return tr("JMA has cancelled its report of this earthquake. Do not use these sheets.")


def channel_text(channel: str) -> str:
    return tr("E-mail") if channel == EMAIL else tr("Webhook")


def no_stations_notice(*, is_awaited: bool) -> str:
    if is_awaited:
        return tr("JMA has no report with stations yet. One comes about five minutes after the earthquake.")
    return tr(
        "JMA lists only a first bulletin, without stations, so there is no sheet. The shaking may be in the report "
        "of another earthquake of that time, or the bulletin may have been cancelled. Check on JMA's site."
    )


def index_page(entries: Sequence[IndexEntry], state: WatchState, least_class: int, problems: Sequence[str]) -> str:
    """``problems`` are those of the settings."""
    title = escape(tr("Earthquake sheets"))
    stale = tr("This page is out of date, and earthquakes may be missing. Check that the watch is running.")
    stale_after = (state.heard or 0) + SILENCE_S
    scope = tr(
        "Earthquakes of class {name} or above, newest first. This is no warning system: it knows nothing after the "
        "time above.",
        name=JMA.label(least_class),
    )
    parts = [
        f'<!DOCTYPE html>\n<html lang="{escape(tr("en"))}"><head><meta charset="utf-8"><title>{title}</title>',
        '<meta name="viewport" content="width=device-width, initial-scale=1"><meta http-equiv="refresh" content="60">',
        f"<style>{_STYLE}</style></head><body><h1>{title}</h1>",
        f'<p id="stale" class="alarm" data-after="{stale_after:.0f}" hidden>{escape(stale)}</p>',
        f"<p><b>{escape(heard_text(state.heard))}</b></p>",
    ]
    if state.trouble:
        parts.append(
            _paragraph(f"{tr('The last look failed, so earthquakes may be missing.')} {state.trouble}", "alarm")
        )
    parts += [_paragraph(f"{tr('Check the settings.')} {problem}", "warning") for problem in problems]
    parts += _gaps(state.gaps, state.heard or 0)
    parts.append(_paragraph(scope, "note"))
    parts.append(_strongest_link(entries, state.heard or 0))
    parts += [_article(entry) for entry in sorted(entries, key=lambda entry: entry.origin.name, reverse=True)]
    if not entries and state.heard is not None:
        parts.append(_paragraph(tr("The watch has seen no such earthquake.")))
    parts.append(_paragraph(tr("JMA's list does not always show that a report was cancelled."), "note"))
    parts.append(_paragraph(tr("Made from reports of the Japan Meteorological Agency (JMA), and edited."), "note"))
    return "\n".join([*parts, f"<script>{_SCRIPT}</script></body></html>\n"])


def _paragraph(text: str, kind: str = "") -> str:
    return f'<p class="{kind}">{escape(text)}</p>'


def _gaps(gaps: Sequence[Gap], now: float) -> list[str]:
    """The newest stands out for a day, and the others are folded."""
    texts = [_gap_text(gap) for gap in reversed(gaps)]
    parts = []
    if gaps and gaps[-1].end > now - DAY_S:
        parts.append(_paragraph(f"{texts.pop(0)} {tr('What JMA still listed afterwards is shown here.')}", "warning"))
    return [*parts, _folded(tr("Earlier gaps in the watch"), list(map(escape, texts)))]


def _gap_text(gap: Gap) -> str:
    end = moment_text(gap.end)
    if gap.start is None:
        return tr("The watch lost its notes, and does not know when it was watching before {end}.", end=end)
    return tr("The watch was not watching from {start} to {end}.", start=moment_text(gap.start), end=end)


def _strongest_link(entries: Sequence[IndexEntry], now: float) -> str:
    """In a swarm, the main shock is soon far down the page."""
    recent = [entry for entry in entries if not entry.is_cancelled and origin_seconds(entry.origin) >= now - DAY_S]
    if len(recent) < 2:
        return ""
    first = max(recent, key=lambda entry: strength(entry.origin, entry.highest_class))
    name = escape(listed_text(ListedEarthquake(first.origin, first.highest_class)))
    return f'<p>{escape(tr("The strongest of 24 hours:"))} <a href="#{escape(first.origin.name)}">{name}</a></p>'


def _article(entry: IndexEntry) -> str:
    name = escape(marked(f"{earthquake_name(entry.origin)}  {earthquake_size(entry.origin)}", entry.origin))
    if entry.is_cancelled:
        parts = [f"<h2><s>{name}</s></h2>", _paragraph(cancelled_notice(), "alarm"), _sheet_list(entry.sheets)]
        parts += _deliveries(entry.deliveries)
        return f"<article>{''.join(parts)}</article>"
    colour, ink = class_colours(entry.highest_class)
    label = escape(tr("Class {name}", name=listed_class_text(entry.highest_class)))
    parts = [f'<h2><span class="class" style="background:{colour};color:{ink}">{label}</span> {name}</h2>']
    if entry.problem:
        parts.append(_paragraph(entry.problem, "alarm"))
    elif not entry.sheets:
        notice = tr("This was before the watch began, so it has no sheet. You can make one in the panel.")
        parts.append(_paragraph(notice, "warning"))
    if entry.sheets:
        parts += _newest_sheet(entry)
        parts.append(_sheet_list(entry.sheets[:-1]))
    parts += _deliveries(entry.deliveries)
    if entry.has_other_id:
        notice = tr("A first bulletin of the same minute has another id. It is probably on this earthquake.")
        parts.append(_paragraph(notice, "note"))
    return f'<article id="{escape(entry.origin.name)}">{"".join(parts)}</article>'


def _deliveries(deliveries: Mapping[str, Delivery]) -> list[str]:
    parts = []
    for channel, delivery in deliveries.items():
        kind = "alarm"
        if delivery.is_sent:
            text, kind = tr("Sent {time}.", time=moment_text(delivery.tried)), "note"
        elif delivery.is_given_up:
            text = tr("The message failed for a day, and is no longer tried. {reason}", reason=delivery.reason)
        elif delivery.reason:
            text = tr("The message failed, and will be tried again. {reason}", reason=delivery.reason)
        else:
            text, kind = tr("The message has not been sent yet."), "warning"
        parts.append(_paragraph(tr("{heading}: {text}", heading=channel_text(channel), text=text), kind))
    return parts


def _newest_sheet(entry: IndexEntry) -> list[str]:
    sheet = entry.sheets[-1]
    files = {
        tr("Open the sheet"): sheet.path,
        tr("Page for a phone"): entry.page,
        tr("Inspection list"): entry.inspection_list,
    }
    links = [f'<a class="sheet" href="{quote(path)}">{escape(label)}</a>' for label, path in files.items() if path]
    parts = [f"<p>{' '.join(links)}</p>"]
    if sheet.tsunami:
        parts.append(f"<p><b>{escape(sheet.tsunami)}</b></p>")
    parts.append(_paragraph(sheet.finding))
    if sheet.changes:
        parts.append(f"<p><b>{escape(sheet.changes)}</b></p>")
    parts += [_paragraph(notice, "warning") for notice in sheet.left_out]
    parts.append(_paragraph(_sheet_label(sheet), "note"))
    parts.append(_folded(tr("Warnings"), [escape(warning) for warning in sheet.warnings if warning != sheet.tsunami]))
    return parts


def _sheet_label(sheet: MadeSheet) -> str:
    return tr("Sheet {number}, made {time}", number=sheet.number, time=moment_text(sheet.made))


def _sheet_list(sheets: Sequence[MadeSheet]) -> str:
    links = [f'<a href="{quote(sheet.path)}">{escape(_sheet_label(sheet))}</a>' for sheet in reversed(sheets)]
    return _folded(tr("Earlier sheets"), links)


def _folded(title: str, items: list[str]) -> str:
    """``items`` are HTML."""
    if not items:
        return ""
    listed = "".join(f"<li>{item}</li>" for item in items)
    return f"<details><summary>{escape(title)} ({len(items)})</summary><ul>{listed}</ul></details>"
