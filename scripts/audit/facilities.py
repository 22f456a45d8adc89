"""What the briefing says of facilities, against the list that was planted and against ``OUTPUT_FACILITIES``."""

from __future__ import annotations

from .language import class_index, items, numbers, read
from .scope import Scope, require
from .sentences import Slots, says
from .truth import CLASSES

#: The field of ``OUTPUT_FACILITIES`` with the chance of each class or above.
_CHANCE_FIELDS = {"5-": "p_5l", "5+": "p_5u", "6-": "p_6l", "6+": "p_6u"}
_EXTREME_TENTHS = {"almost certain": 10, "ほぼ確実": 10, "very unlikely": 0, "ほとんどない": 0}

Row = dict[str, str]


def estimated(scope: Scope) -> list[Row]:
    """The layer's rows of the facilities that a scope counts, each once, the highest estimate first."""
    planted = {item.name: item for item in scope.trial.facilities if not item.fault}
    rows = {row["name"]: row for row in scope.facility_rows if row["name"] in planted}
    if scope.kind == "town":
        rows = {name: row for name, row in rows.items() if planted[name].town_code == scope.trial.focus.code}
    return sorted(rows.values(), key=lambda row: -float(row["estimate"]))


def check_layer(scope: Scope) -> None:
    require(len(scope.facility_rows) == sum(item.rows for item in scope.trial.facilities), "rows are lost or added")
    faulty = {item.name for item in scope.trial.facilities if item.fault}
    unestimated = {row["name"] for row in scope.facility_rows if not row["estimate"]}
    require(unestimated == faulty, f"just {faulty} can have no estimate")


def check_faults_are_told(scope: Scope, told: set) -> None:
    checks = {check for _, check in told}
    faults = {item.fault for item in scope.trial.facilities if item.fault}
    require(faults <= checks, f"facilities that are {faults} are not named")


def require_number(scope: Scope, text: str, least_class: str) -> None:
    """That a number at a class or above fits the facilities' own chances, as far as the layer gives those."""
    rows = estimated(scope)
    told, *ends = numbers(text)
    low, high = ends or (told, told)
    require(low <= told <= high <= len(rows), f"there are {len(rows)}")
    if field := _CHANCE_FIELDS.get(CLASSES[class_index(least_class)]):
        expected = sum(float(row[field]) for row in rows)
        require(abs(told - expected) <= 0.501, f"{expected:.2f} are expected")


def _require_chance(text: str, row: Row, least_class: str) -> None:
    if field := _CHANCE_FIELDS.get(CLASSES[class_index(least_class)]):
        tenths = _EXTREME_TENTHS[text] if text in _EXTREME_TENTHS else numbers(text)[0]
        require(abs(tenths - 10 * float(row[field])) <= 0.501, f"the chance is {row[field]}")


def check_row(scope: Scope, row: Row, chance_class: str) -> None:
    """A row of the facilities to inspect."""
    ranked = estimated(scope)
    own = next((item for item in ranked if item["name"] == row["facility"]), None)
    require(own, "it is not counted here")
    due = ranked[int(row["number"]) - 1]
    require(own["estimate"] == due["estimate"], f"that is the rank of {due['name']}")
    require(CLASSES[class_index(row["estimate"])] == own["class"], f"its class is {own['class']}")
    _require_chance(row["chance"], own, chance_class)


def _require_total(scope: Scope, text: str) -> None:
    require(numbers(text)[0] == len(estimated(scope)), f"there are {len(estimated(scope))}")


@says(
    "Of {count} facilities, about {estimate} had {class} or more, by estimate.",
    "施設{count}か所のうち、約{estimate}が震度{class}以上と推計されます。",
)
def some(scope: Scope, slots: Slots) -> None:
    _require_total(scope, slots["count"])
    require_number(scope, slots["estimate"], slots["class"])


@says(
    "Of {count} facilities, probably all had {class} or more.", "施設{count}か所は、おそらくすべて震度{class}以上です。"
)
def every(scope: Scope, slots: Slots) -> None:
    some(scope, {**slots, "estimate": slots["count"]})


@says(
    "Of {count} facilities, probably none had {class} or more.",
    "施設{count}か所のうち、震度{class}以上の施設はおそらくありません。",
)
def none(scope: Scope, slots: Slots) -> None:
    some(scope, {**slots, "estimate": "0"})


@says("The facility's chance of {class} or more: {text}.", "施設が震度{class}以上だった可能性：{text}。")
def only_one(scope: Scope, slots: Slots) -> None:
    _require_total(scope, "1")
    _require_chance(slots["text"], estimated(scope)[0], slots["class"])


@says("None of the facilities lies there.", "この範囲に指定の施設はありません。")
def none_there(scope: Scope, _: Slots) -> None:
    _require_total(scope, "0")


@says("The highest estimate at a facility is {class}.", "施設での推計の最大は{class}です。")
def highest_facility(scope: Scope, slots: Slots) -> None:
    true = estimated(scope)[0]["class"]
    require(CLASSES[class_index(slots["class"])] == true, f"it is {true}")


@says(
    "Facilities elsewhere, or without a position, are not on this page: {count}.",
    "範囲外または位置が不明な{count}か所の施設は、このページに含みません。",
)
def others(scope: Scope, slots: Slots) -> None:
    count = len(scope.trial.facilities) - len(estimated(scope))
    require(numbers(slots["count"])[0] == count, f"there are {count}")


def _require_faulty(scope: Scope, slots: Slots, fault: str) -> None:
    true = [item.name for item in scope.trial.facilities if item.fault == fault]
    require(items(slots["text"]) == true and int(slots["count"]) == len(true), f"they are {true}")


@says(
    "Facilities whose position is missing or impossible have no estimate, and are not counted: {count} ({text}).",
    "位置が不明または誤りの{count}か所の施設（{text}）は推計できず、集計に含みません。",
)
def misplaced(scope: Scope, slots: Slots) -> None:
    _require_faulty(scope, slots, "misplaced")


@says(
    "Facilities too far from the observations have no estimate, and are not counted: {count} ({text}).",
    "観測された地域から遠い{count}か所の施設（{text}）は推計できず、集計に含みません。",
)
def too_far(scope: Scope, slots: Slots) -> None:
    _require_faulty(scope, slots, "too_far")


@says(
    "The worst-shaken facilities outside {text2}, which are not counted here: {text}.",
    "{text2}の外にあり、このページの集計に含まない施設のうち、揺れが強いもの：{text}。",
)
def outside(scope: Scope, slots: Slots) -> None:
    inside = {item.name for item in scope.trial.facilities if item.town_code == scope.trial.focus.code}
    ranked = [row for row in estimated(scope) if row["name"] not in inside]
    require(len(items(slots["text"])) <= len(ranked), f"only {len(ranked)} are outside")
    for text, row in zip(items(slots["text"]), ranked):
        said = read(text, "{text} (estimated {class})", "{text}（推計{class}）")
        is_true = said and (said["text"], CLASSES[class_index(said["class"])]) == (row["name"], row["class"])
        require(is_true, f"{row['name']} is next, at {row['class']}")


def check_worst_is_told(scope: Scope, page_text: str) -> None:
    """The worst-shaken facility of all is on the second page, wherever it lies, if it had 5 Lower or more."""
    ranked = estimated(scope)
    if ranked and ranked[0]["class"] in CLASSES[CLASSES.index("5-") :]:
        worst = [row["name"] for row in ranked if row["estimate"] == ranked[0]["estimate"]]
        require(any(name in page_text for name in worst), f"{worst[0]} is not named")
