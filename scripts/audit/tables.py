"""The briefing's tables and its layer of municipalities, row by row."""

from __future__ import annotations

from dataclasses import dataclass

from . import facilities
from .language import PREFECTURE, class_index, class_range, read
from .scope import Scope, require
from .sentences import require_count, require_estimate, require_range
from .trials import LOWER_5
from .truth import CLASSES, NOT_RECEIVED, Town, plain_name

_COLUMNS = {
    "place": ("Municipality or area", "市町村・区域"),
    "prefecture": ("Prefecture", "都道府県"),
    "highest": ("Highest observed", "観測の最大"),
    "range": ("Estimated range", "推計の範囲"),
    "station": ("Station", "観測点"),
    "observed": ("Observed", "Reading", "観測値"),
    "spot": ("Where", "地点"),
    "class": ("Intensity", "震度"),
    "municipalities": ("Municipalities (observed)", "市区町村数（観測）"),
    "people": (
        "People (estimated)",
        "人口（推計）",
        "People at {class} or more (estimated)",
        "震度{class}以上の人口（推計）",
    ),
    "households": ("Households", "世帯"),
    "elderly": ("Aged 65 or over", "65歳以上"),
    "facilities": ("Facilities (estimated)", "施設（推計）"),
    "number": ("No.", "番号"),
    "facility": ("Facility", "施設"),
    "estimate": ("Estimate", "推定値"),
    "chance": ("Chance of {class} or more", "震度{class}以上の可能性"),
}
_NOT_RECEIVED = "not received", "未入電", "not received (estimated {class})", "未入電（推計{class}）"
_NOT_LISTED = "Not listed, and observed {class}: {count} more.", "表のほかに{count}か所で震度{class}を観測しました。"
_STATIONS_NOT_LISTED = "Stations not listed: {count}.", "ほかに{count}点の観測点があります。"

Row = dict[str, str]


@dataclass
class Table:
    caption: str
    header: list[str]
    rows: list[list[str]]
    note: str = ""

    def named_rows(self) -> list[Row]:
        """Each row's cells by what their column holds."""
        kinds = []
        for title in self.header:
            kind = next((kind for kind, own in _COLUMNS.items() if read(title, *own) is not None), None)
            require(kind, f"the column {title} is not known")
            kinds.append(kind)
        return [dict(zip(kinds, row)) for row in self.rows]

    def class_in_header(self) -> str:
        """The class from which a column counts, if one does."""
        found = (read(title, *_COLUMNS["people"], *_COLUMNS["chance"]) for title in self.header)
        return next((slots["class"] for slots in found if slots), "")


def check_row(scope: Scope, row: Row) -> None:
    for kind in row.keys() & {"people", "households", "elderly"}:
        if row[kind] != "–":
            require_estimate(row[kind])
    if row.get("facilities", "–") != "–":
        facilities.require_number(scope, row["facilities"], row["class"])
    if "spot" in row:
        require(scope.trial.own_readings, "no readings of the user were given")
    if "place" in row:
        _check_place(scope, row)
    elif "station" in row:
        said = NOT_RECEIVED if row["observed"] in _NOT_RECEIVED else CLASSES[class_index(row["observed"])]
        true = [(scope.name_of(item), item.written_class) for town in scope.towns for item in town.stations]
        require((plain_name(row["station"]), said) in true, f"its stations are {true}")
    elif "municipalities" in row:
        said = row["municipalities"]
        require_count(scope, class_index(row["class"]), said, is_exact=not said.endswith(("or more", "以上")))


def _towns_of(scope: Scope, row: Row) -> list[Town]:
    """The towns of the report that a row may be."""
    prefecture = PREFECTURE.get(row.get("prefecture", ""))
    named = [town for town in scope.report.towns if scope.is_called(town, row["place"])]
    return [town for town in named if prefecture in (None, town.prefecture)]


def _check_place(scope: Scope, row: Row) -> None:
    """A town that is not in the report must be on the map, in the prefecture that the row gives."""
    require(row.get("prefecture", "") in ("", *PREFECTURE), "there is no such prefecture")
    towns = _towns_of(scope, row)
    has_range = row.get("range", "–") != "–"
    if row["highest"] in ("none reported", "観測値なし"):
        require(not towns, "the report has it")
        known = [town for town in scope.trial.country.towns if scope.is_called(town, row["place"])]
        prefecture = PREFECTURE.get(row.get("prefecture", ""))
        require(any(prefecture in (None, town.prefecture) for town in known), "there is no such town")
        require(has_range and class_range(row["range"])[1] > 0, "it is listed, but is said not to have shaken")
        return
    if read(row["highest"], *_NOT_RECEIVED) is not None:
        said = None, True
    else:
        said = class_index(row["highest"].removesuffix(" △")), row["highest"].endswith("△")
    fitting = [town for town in towns if (town.observed, town.not_received > 0) == said]
    if not fitting and _is_inherited(scope, PREFECTURE.get(row.get("prefecture", "")), said[0], towns):
        return
    require(fitting, f"the report has {[(town.prefecture, town.observed, town.not_received) for town in towns]}")
    require(any(town in scope.towns for town in fitting), "it is outside the area")
    if has_range:
        require_range(row["range"], fitting[:1])


def _is_inherited(scope: Scope, prefecture: str | None, observed: int | None, own: list[Town]) -> bool:
    """Whether a town may have its class from one of its prefecture that it has since absorbed."""
    is_not_below_own = all((town.observed or 0) <= (observed or 0) for town in own)
    donors = [town for town in scope.abolished if prefecture in (None, town.prefecture)]
    return is_not_below_own and any(town.observed == observed for town in donors)


def check_omissions(scope: Scope, rows: list[Row]) -> None:
    """That a table of the worst-hit places leaves out no town that observed more than one of its rows has."""
    if rows and "place" in rows[0]:
        weakest = min(_rank(row) for row in rows)
        missing = [town.name for town in _not_listed(scope, rows) if (town.observed or 0) > weakest]
        require(not missing, f"it leaves out {missing}")


def _rank(row: Row) -> int:
    """The highest class that a row shows."""
    classes = [LOWER_5 if "△" in row["highest"] else 0]
    if row.get("range", "–") != "–":
        classes.append(class_range(row["range"])[1])
    if (slots := read(row["highest"], *_NOT_RECEIVED, "{class}", "{class} △")) is not None:
        classes.append(class_index(slots["class"]) if slots else len(CLASSES))
    return max(classes)


def _not_listed(scope: Scope, rows: list[Row]) -> list[Town]:
    """Without abolished towns, which a row of another name may hold."""
    abolished = scope.abolished
    left = [town for town in scope.towns if town not in abolished]
    for row in rows:
        towns = [town for town in _towns_of(scope, row) if town in left]
        if towns:
            left.remove(max(towns, key=lambda town: town.observed or 0))
    return left


def is_on_other_rows(sentence: str) -> bool:
    return read(sentence, *_NOT_LISTED, *_STATIONS_NOT_LISTED) is not None


def check_other_rows(scope: Scope, sentence: str, rows: list[Row]) -> None:
    """A sentence on what did not fit in the table."""
    if slots := read(sentence, *_STATIONS_NOT_LISTED):
        count = sum(len(town.stations) for town in scope.towns) - len(rows)
        require(int(slots["count"]) == count, f"there are {count}")
        return
    slots = read(sentence, *_NOT_LISTED)
    said = class_index(slots["class"])
    observed = [town.observed or 0 for town in _not_listed(scope, rows)]
    require(max(observed, default=0) <= said, "a higher class is not listed")
    # Each abolished town may add its heir to this class, or lift it out.
    doubt = sum((town.observed or 0) >= said for town in scope.abolished)
    require(abs(int(slots["count"]) - observed.count(said)) <= doubt, f"there are {observed.count(said)}")


def check_layer_row(scope: Scope, row: Row) -> None:
    """A row of ``OUTPUT_ZONES``."""
    towns = [
        town
        for town in scope.report.towns
        if row["pref"] in ("", town.prefecture)
        and (scope.is_called(town, row["name"]) or (town.is_station and town.name == row["name"]))
    ]
    observed = CLASSES.index(row["obs_class"]) if row["obs_class"] in CLASSES else None
    if row["obs_class"] and _is_inherited(scope, row["pref"], observed, towns):
        return
    if not towns:
        require(row["obs_class"] in ("", "0") and row["not_recvd"] == "0", "the report does not have it")
        return
    town = towns[0]
    true = ">=5-" if town.observed is None else CLASSES[town.observed]
    require((row["obs_class"], int(row["not_recvd"])) == (true, town.not_received), f"{true}, {town.not_received}")
    if town.observed is not None:
        require(CLASSES.index(row["class"]) >= town.observed, f"it observed {true}")
