"""All that one briefing says, against its report."""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field

from . import facilities, ranges, tables
from .language import iso_time, read, sentences
from .scope import FalseStatementError, Scope, readings, require
from .sentences import check_sentence
from .tables import Table
from .trials import Trial
from .truth import CLASSES, NO_CONCERN, SLIGHT_CHANGE, UNDER_STUDY, WARNING

_HEADINGS = {
    "In the chosen area": "area",
    "対象範囲": "area",
    "Elsewhere": "elsewhere",
    "範囲外": "elsewhere",
    "In the whole earthquake": "whole",
    "地震全体": "whole",
}
_TSUNAMI_IN_ENGLISH = {
    WARNING: "Tsunami warnings or advisories are currently in effect.",
    NO_CONCERN: "This earthquake poses no tsunami risk.",
    SLIGHT_CHANGE: "The sea level may change slightly on Japan's coasts, but no tsunami damage is expected.",
    UNDER_STUDY: "Whether a tsunami will reach Japan is being investigated.",
}
_TSUNAMI_NOT_SAID = (
    "Tsunami: the report does not say. Check JMA's latest information.",
    "津波: この報では有無が分かりません。気象庁の最新の情報を必ず確認してください。",
)
_COUNTS = ("people", "some")
_DRILL = re.compile(r"\[(DRILL|訓練)\] ")


@dataclass
class Page:
    """The words of one page of the sheet. ``foot`` is without the credits."""

    title: str
    subtitle: str
    tsunami: str
    is_tsunami_urgent: bool
    finding: str
    notices: list[str]
    tables: list[Table]
    foot: list[str]


@dataclass
class Briefing:
    """What the tool wrote. ``printed`` is the text of the PDF, where one was made."""

    finding: str
    tsunami: str
    pages: list[Page]
    zones: list[dict[str, str]] = field(default_factory=list)
    facilities: list[dict[str, str]] = field(default_factory=list)
    html: str = ""
    printed: str = ""
    #: The text that a watch would send.
    message: str = ""


class Audit:
    """Checks a briefing. ``faults`` says what was false, unknown or missing, and ``statements`` how much was read."""

    def __init__(self, trial: Trial, briefing: Briefing) -> None:
        self.faults: list[str] = []
        self.statements = 0
        self._trial = trial
        kinds = "whole", "area", "elsewhere", "town"
        reports = readings(trial)
        self._scopes = {kind: [Scope(trial, report, kind, briefing.facilities) for report in reports] for kind in kinds}
        self._finding("FINDING", _DRILL.sub("", briefing.finding))
        self._check("TSUNAMI", briefing.tsunami, "whole", _check_tsunami, briefing.tsunami)
        if len(briefing.pages) != (2 if trial.focus or trial.facilities else 1):
            self.faults.append(f"the sheet has {len(briefing.pages)} pages")
        for number, page in enumerate(briefing.pages, 1):
            self._page(f"page {number}", page, is_first=number == 1)
        if trial.facilities:
            self._facilities(briefing.pages[-1])
        for row in briefing.zones:
            said = {name: row[name] for name in ("name", "pref", "obs_class", "class", "not_recvd")}
            self._check("OUTPUT_ZONES", said, "whole", tables.check_layer_row, row)
        if trial.ground_share:
            self._check("OUTPUT_ZONES", "the map's reach", "whole", _check_not_shrunk, briefing.zones)
        if briefing.html:
            self._html(briefing)
        if briefing.printed:
            self._printed(briefing)
        if briefing.message:
            self._message(briefing)

    def _check(self, where: str, said: object, kind: str, check: Callable, *arguments: object) -> str | None:
        """What the check returns, for the first reading of the report that passes it."""
        self.statements += 1
        reasons = []
        for scope in self._scopes[kind]:
            try:
                return check(scope, *arguments)
            except (FalseStatementError, ValueError) as error:
                reasons.append(str(error))
        self.faults.append(f"{where} ({kind}): {said} -> {reasons[0]}")
        return None

    def _sentences(self, where: str, text: str, kind: str = "whole") -> set[tuple[str, str | None]]:
        """The scope of each sentence, and the check that it passed."""
        told = set()
        for paragraph in text.splitlines():
            own_kind = kind
            for headed in sentences(paragraph):
                own_kind, sentence = self._without_heading(headed, own_kind)
                told.add((own_kind, self._check(where, sentence, own_kind, check_sentence, sentence)))
        return told

    def _without_heading(self, sentence: str, kind: str) -> tuple[str, str]:
        slots = read(sentence, "【{text}】{text2}", "{text}: {text2}")
        if not slots:
            return kind, sentence
        heading = re.sub(r" \(see page 2\)|・詳細は2ページ", "", slots["text"])
        if heading in _HEADINGS:
            return _HEADINGS[heading], slots["text2"]
        focus = self._trial.focus
        names = [town for town in self._trial.report.towns if focus and town.code == focus.code] + [focus]
        if focus and any(self._scopes["town"][0].is_called(town, heading) for town in names):
            return "town", slots["text2"]
        return kind, sentence

    def _facilities(self, page: Page) -> None:
        self._check("OUTPUT_FACILITIES", "its rows", "whole", facilities.check_layer)
        told = self._sentences("page 2", "\n".join(page.notices))
        self._check("page 2", page.notices, "whole", facilities.check_faults_are_told, told)
        cells = [cell for table in page.tables for row in table.rows for cell in row]
        self._check("page 2", "its words", "whole", facilities.check_worst_is_told, " ".join(page.notices + cells))

    def _finding(self, where: str, text: str, *, is_first: bool = True) -> None:
        told = self._sentences(where, text)
        if any(check == "not_received" for _, check in told) and any(check in _COUNTS for _, check in told):
            self._check(where, text, "whole", _check_undercount_is_told, told)
        if self._trial.focus:
            self._check(where, text, "town", _check_town_is_told, told)
        if is_first:
            self._check(where, text, "whole", _check_earthquake_is_told, told)

    def _page(self, where: str, page: Page, *, is_first: bool) -> None:
        is_town = not is_first and self._trial.focus is not None
        self._check(where, f"{page.title} {page.subtitle}", "whole", _check_heading, page)
        self._check(where, page.tsunami, "whole", _check_tsunami, page.tsunami)
        if page.is_tsunami_urgent != (WARNING in self._trial.report.tsunami):
            self.faults.append(f"{where}: the tsunami statement has the wrong urgency")
        self._finding(where, page.finding, is_first=is_first)
        for paragraph in page.finding.splitlines():
            self._check(where, paragraph, "whole", ranges.check_paragraph, paragraph, [] if is_first else page.tables)
        self._sentences(where, "\n".join(page.notices + page.foot))
        for table in page.tables:
            self._table(where, table, is_town=is_town)

    def _table(self, where: str, table: Table, *, is_town: bool) -> None:
        where = f"{where}, {table.caption}"
        is_area = "chosen area" in table.caption or "対象範囲" in table.caption
        kind = "town" if is_town else "area" if is_area else "whole"
        rows = self._check(where, table.header, kind, lambda _: table.named_rows()) or []
        for row in rows:
            self._check(where, list(row.values()), kind, tables.check_row, row)
            if "facility" in row:
                self._check(where, list(row.values()), kind, facilities.check_row, row, table.class_in_header())
        self._check(where, "its rows", kind, tables.check_omissions, rows)
        self._check(where, table.note, kind, ranges.check_table, table)
        for sentence in sentences(table.note):
            if tables.is_on_other_rows(sentence):
                self._check(where, sentence, kind, tables.check_other_rows, sentence, rows)
            else:
                self._check(where, sentence, kind, check_sentence, sentence)

    def _html(self, briefing: Briefing) -> None:
        """That the report has the very words that were checked."""
        said = _letters(html.unescape(re.sub(r"<[^>]*>", " ", briefing.html)))
        for page in briefing.pages:
            rows = [" ".join(row) for table in page.tables for row in table.rows]
            notes = [table.note for table in page.tables]
            for text in (page.tsunami, page.finding, *page.notices, *notes, *rows, page.foot[0]):
                self.statements += 1
                if _letters(text) not in said:
                    self.faults.append(f"REPORT lacks: {text}")

    def _message(self, briefing: Briefing) -> None:
        """That a message has every sentence that was checked, and no other but its credits."""
        first = briefing.pages[0]
        checked = [f"{first.title} {first.subtitle}", *first.foot]
        for page in briefing.pages:
            checked += [page.tsunami, page.finding, *page.notices]
        *paragraphs, _ = briefing.message.split("\n\n")
        if _DRILL.match(first.title) and not re.match("DRILL|訓練", paragraphs.pop(0)):
            self.faults.append("the message does not say first that it is a drill")
        said = {_letters(text): text for text in paragraphs}
        known = {_letters(text): text for text in checked if text}
        self.statements += len(known)
        self.faults += [f"the message lacks: {known[key]}" for key in known if key not in said]
        self.faults += [f"only the message says: {said[key]}" for key in said if key not in known]

    def _printed(self, briefing: Briefing) -> None:
        """That the PDF has the very words that were checked."""
        printed = [_letters(page) for page in briefing.printed.split("\f")]
        for page, letters in zip(briefing.pages, printed):
            cells = [cell for table in page.tables for row in table.rows for cell in row]
            notes = [table.note for table in page.tables]
            for text in (page.subtitle, page.tsunami, page.finding, *page.notices, *notes, *cells):
                self.statements += 1
                if _letters(text) not in letters:
                    self.faults.append(f"the PDF lacks: {text}")


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text))


def _check_not_shrunk(scope: Scope, zones: list[dict[str, str]]) -> None:
    """A ground of one town must leave the map over the others that shook."""
    shaken = [row for row in zones if row["obs_class"] in CLASSES[CLASSES.index("4") :]]
    mapped = sum(bool(row["map_min"]) for row in shaken)
    require(2 * mapped >= len(shaken), f"it has only {mapped} of the {len(shaken)} towns at 4 or more")


def _check_heading(scope: Scope, page: Page) -> None:
    report = scope.report
    require(bool(_DRILL.match(page.title)) == report.is_drill, "it is a drill" if report.is_drill else "it is real")
    slots = read(page.subtitle, "{time}  {text}  {text2}")
    require(slots, "the heading is not known")
    require(iso_time(slots["time"]) == report.time, f"it was at {report.time}")
    require(slots["text"] in (report.region, report.region_english), f"it was in {report.region}")
    size = re.fullmatch(
        r"(?:M (\d\.\d)|Magnitude over 8|M8を超える巨大地震)?(?:, |、)?"
        r"(?:(?:depth |深さ)(\d+) km|very shallow|ごく浅い)",
        slots["text2"],
    )
    require(size, "the size is not known")
    said = float(size[1]) if size[1] else None, int(size[2] or 0)
    require(said == (report.magnitude, report.depth_km), f"it is M {report.magnitude} at {report.depth_km} km")


def _check_tsunami(scope: Scope, text: str) -> None:
    report = scope.report
    if not report.tsunami:
        require(text in _TSUNAMI_NOT_SAID, "the report does not say")
        return
    slots = read(text, "Tsunami, from JMA as of {time}: {text}", "津波［気象庁、{time}時点］: {text}")
    require(slots and iso_time(slots["time"]) == report.issued, f"JMA spoke at {report.issued}")
    require(slots["text"] in (report.tsunami, _TSUNAMI_IN_ENGLISH.get(report.tsunami)), f"JMA said {report.tsunami}")


def _check_undercount_is_told(_: Scope, told: set) -> None:
    require(any(check == "undercount" for _, check in told), "it does not say that the counts may be low")


def _check_town_is_told(scope: Scope, told: set) -> None:
    checks = {check for kind, check in told if kind == "town"}
    require(scope.highest is None or "highest" in checks, "its highest class is not told")
    require(not scope.not_received or "not_received_stations" in checks, "what was not received there is not told")
    require(scope.towns or checks & {"not_in_report", "no_station"}, "why it has no observation is not told")


def _check_earthquake_is_told(scope: Scope, told: set) -> None:
    """The highest class and every station that was not received, for the whole or for both of its parts."""
    parts = [Scope(scope.trial, scope.report, kind) for kind in ("area", "elsewhere")]
    if scope.highest is not None and ("whole", "highest") not in told:
        strongest = [part for part in parts if part.highest == scope.highest]
        require(all((part.kind, "highest") in told for part in strongest), "the highest class is not told")
    if ("whole", "not_received") not in told:
        awaited = [part for part in parts if part.not_received]
        require(all((part.kind, "not_received") in told for part in awaited), "what was not received is not told")
