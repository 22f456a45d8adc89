"""Every sentence that the briefing may say, in both languages, with what must be true if it does."""

from __future__ import annotations

from collections.abc import Callable

from .language import class_index, class_range, iso_time, items, named_places, numbers, read
from .scope import FalseStatementError, Scope, require
from .trials import LOWER_5
from .truth import CLASSES, NOT_RECEIVED, Town, plain_name

Slots = dict[str, str]
_CHECKS: dict[str, Callable[[Scope, Slots], None]] = {}
_PEOPLE_OF_JAPAN = 130e6
#: In percent: how far a share of a town may be off, when it is counted in cells or with other outlines.
_SHARE_ERROR = 6

#: Sentences on the estimate or the sources, which a report can neither confirm nor refute.
_UNCHECKED = [
    "This is an estimate, and not an announcement by JMA.",
    "この図は推計であり、気象庁の発表ではありません。",
    "It rests on few stations, so it is rough, and more so far from them.",
    "観測点が少ないため粗い推計です。",
    "観測点から離れるほど不確かです。",
    "One site can shake much more or less than the map shows.",
    "個々の場所の揺れは、図より大幅に強いことも弱いこともあります。",
    "Where the map shows {class} or more, it has the right class at about {count} in 10 places away from a station, "
    "and is within one class at {count2} %.",
    "地図で震度{class}以上の地域では、観測点のない場所の約{count}割で震度階級が一致し、{count2}%で差は1階級以内です。",
    "Away from a station, the map has the right class at about {count} in 10 places, and is within one class at "
    "{count2} %.",
    "観測点のない場所で震度階級が当たるのは約{count}割、1階級以内に収まるのは{count2}%です。",
    "Soft ground can shake harder than it shows.",
    "軟弱な地盤では{text}より強く揺れることがあります。",
    "Counts allow for the map's error, and the true number is in the brackets 8 or 9 times in 10.",
    "人口などの数は地図の誤差を見込んだもので、実際の数は8～9割の確率で括弧内に入ります。",
    "Counts allow for the map's error.",
    "人口などの数は地図の誤差を見込んだものです。",
    "Made {text}.",
    "作成：{time}。",
    "{count} more are estimated to have reached it, at least in part.",
    "1 more is estimated to have reached it, at least in part.",
    "ほかに{count}市区町村の全部または一部で震度5弱以上と推計されます。",
    "Few people, if any, are estimated to live where it reached {class} or more.",
    "震度{class}以上で揺れた地域には、人がほとんど住んでいないと推計されます。",
    "Some spots may have shaken harder, and the counts allow for that.",
    "場所によってはこれより強く揺れた可能性があり、集計はそれを見込んでいます。",
    "It may have shaken as hard as the station.",
    "実際には観測点と同じくらい揺れた可能性があります。",
    "The nearest station is about {count} km away, so the estimate is rough.",
    "最寄りの観測点まで約{count} kmあるため、推計は大まかです。",
    "Its distant islands are off this map, and their people are not counted.",
    "遠い離島はこの地図の範囲外で、その人口は含みません。",
    "The shades are steps within one class, and differ by less than the map's error.",
    "色の濃淡は同じ震度階級の中の差で、地図の誤差より小さい差です。",
    "On average ground, differences between streets are not shown.",
    "平均的な地盤とした所では、街区ごとの違いは表れません。",
    "△ marks a place with a station that was not received.",
    "△は未入電の観測点がある地域です。",
    "障害の可能性があります。",
    "The counts include facilities that lie beyond this map.",
    "集計には、この地図の範囲外の施設も含みます。",
    "{count} facilities have much the same estimate.",
    "The numbers only mark the map.",
    "{count}か所の推計値はほぼ同じです。",
    "番号は地図上の位置を示すだけです。",
    "Some of its outlying land is off this map, but is in the figures.",
    "周縁の一部はこの地図の範囲外ですが、数値には含まれます。",
]


def check_sentence(scope: Scope, sentence: str) -> str:
    """The name of the check that it passed. A sentence that is not known fails."""
    for template, check in _CHECKS.items():
        if (slots := read(sentence, template)) is not None:
            check(scope, slots)
            return check.__name__
    require(read(sentence, *_UNCHECKED) is not None, "the sentence is not known")
    return "unchecked"


def says(*templates: str) -> Callable:
    def register(check: Callable) -> Callable:
        _CHECKS.update(dict.fromkeys(templates, check))
        return check

    return register


def _require_places(scope: Scope, text: str, towns: list[Town]) -> None:
    """That the text names and counts just these towns, with their prefectures."""
    said = named_places(text)
    truth = f"the {len(towns)} places are {', '.join(town.prefecture + town.name for town in towns[:12])}"
    left = list(towns)
    for name, prefecture in said.names:
        town = next((own for own in left if scope.is_called(own, name) and prefecture in ("", own.prefecture)), None)
        require(town, truth)
        left.remove(town)
    require(said.others == len(left), truth)
    prefectures = {town.prefecture for town in towns}
    require(said.prefectures in (set(), prefectures), f"the prefectures are {prefectures}")
    require(said.prefecture_count in (0, len(prefectures)), f"there are {len(prefectures)} prefectures")


def _require_stations(scope: Scope, text: str, written_class: str) -> None:
    """That the text names and counts just the stations of that class."""
    true = [
        scope.name_of(item) for town in scope.towns for item in town.stations if item.written_class == written_class
    ]
    slots = read(text, "{text} and {count} other stations", "{text}ほか{count}点") or {"text": text, "count": "0"}
    names = [plain_name(name) for name in items(slots["text"])]
    require(set(names) <= set(true) and len(names) + int(slots["count"]) == len(true), f"the stations are {true}")


@says(
    "Intensity {class} was observed in {text}.",
    "Intensity {class} was observed at {text}.",
    "{text}で震度{class}を観測しました。",
)
def highest(scope: Scope, slots: Slots) -> None:
    require(class_index(slots["class"]) == scope.highest, f"the highest class is {CLASSES[scope.highest or 0]}")
    if scope.kind == "town":
        _require_stations(scope, slots["text"], CLASSES[scope.highest])
    else:
        _require_places(scope, slots["text"], scope.at_least(scope.highest))


@says("The station is {text}.", "The stations are {text}.", "観測点は{text}です。")
def strongest_stations(scope: Scope, slots: Slots) -> None:
    _require_stations(scope, slots["text"], CLASSES[scope.highest or 0])


@says("No station reported a value.", "値の入電した観測点はありません。")
def no_value(scope: Scope, _: Slots) -> None:
    require(scope.highest is None, f"{len(scope.at_least(1))} towns reported")


def require_count(scope: Scope, least_class: int, said: str, *, is_exact: bool) -> None:
    towns = scope.at_least(least_class)
    count = sum(not town.is_station for town in towns)
    is_true = numbers(said)[0] == count == len(towns) if is_exact else numbers(said)[0] <= count
    require(is_true, f"{count} municipalities observed it")


@says(
    "{count} municipalities observed 5 Lower or more.",
    "{count} municipality observed 5 Lower or more.",
    "{count}市区町村で震度5弱以上を観測しました。",
)
def municipalities(scope: Scope, slots: Slots) -> None:
    require_count(scope, LOWER_5, slots["count"], is_exact=True)


@says(
    "Municipalities that observed 5 Lower or more: at least {count}.",
    "震度5弱以上を観測した市区町村は少なくとも{count}です。",
)
def fewest_municipalities(scope: Scope, slots: Slots) -> None:
    require_count(scope, LOWER_5, slots["count"], is_exact=False)


@says(
    "{count} stations thought to be at 5 Lower or more were not received, in {text}.",
    "{count} station thought to be at 5 Lower or more was not received, in {text}.",
    "{text}に、震度5弱以上と考えられる未入電の観測点が{count}点あります。",
)
def not_received(scope: Scope, slots: Slots) -> None:
    count = sum(town.not_received for town in scope.towns)
    require(int(slots["count"]) == count, f"{count} were not received")
    _require_places(scope, slots["text"], scope.not_received)


@says(
    "All such places: {text}.",
    "Places with a station that was not received: {text}.",
    "該当する地域：{text}。",
    "未入電の観測点がある地域：{text}。",
)
def not_received_places(scope: Scope, slots: Slots) -> None:
    _require_places(scope, slots["text"], scope.not_received)


@says("Not received, and thought to be at 5 Lower or more: {text}.", "{text}は未入電で、震度5弱以上と考えられます。")
def not_received_stations(scope: Scope, slots: Slots) -> None:
    _require_stations(scope, slots["text"], NOT_RECEIVED)


@says(
    "None of its stations reported intensity 1 or more.",
    "震度1以上を報じた観測点はありません。",
    "Its stations are not in the report, and may be out of order.",
    "観測点の値が情報に含まれていません。",
    "The report has no station there.",
    "この情報に含まれる観測点はありません。",
)
def not_in_report(scope: Scope, _: Slots) -> None:
    require(not scope.towns, "the report has it")


@says("It has no station.", "観測点がありません。")
def no_station(scope: Scope, _: Slots) -> None:
    require(not scope.towns, "the report has it")
    # Today's list cannot tell which stations a town had on an earlier day.
    if scope.trial.station_list != "code_p":
        listed = [item["name"] for item in scope.trial.country.listed if item["city"]["code"] == scope.trial.focus.code]
        require(not listed, f"the station list has {listed}")


@says(
    "The estimated range is {range}.",
    "It is estimated at intensity {range} throughout.",
    "推計の範囲は{range}です。",
    "推計は全域で震度{range}です。",
)
def estimated_range(scope: Scope, slots: Slots) -> None:
    require_range(slots["range"], scope.towns)


def require_range(text: str, towns: list[Town]) -> None:
    low, high = class_range(text)
    require(low <= high, "the range runs backwards")
    for town in towns:
        require(high >= (town.observed or 0), f"{town.name} observed more")
        require(high >= LOWER_5 or not town.not_received, f"{town.name} is thought to be at 5 Lower or more")


@says(
    "Stations that were not received may have shaken hardest, so the counts and their ranges may be too low.",
    "未入電の観測点ほど強く揺れたおそれがあるため、実際の数は推計やその幅を上回る可能性があります。",
)
def undercount(scope: Scope, _: Slots) -> None:
    require(any(town.not_received for town in scope.report.towns), "every station was received")


@says("No strong shaking is estimated there.", "強い揺れは推計されていません。")
def calm(scope: Scope, _: Slots) -> None:
    require(not scope.at_least(CLASSES.index("4")) and not scope.not_received, "it shook strongly")


@says(
    "About {estimate} people are estimated to live where it reached {class} or more.",
    "震度{class}以上で揺れた地域の人口は約{estimate}と推計されます。",
    "At {class} or more, that is about {estimate} households, and about {estimate2} people aged 65 or over.",
    "震度{class}以上の地域の世帯は約{estimate}、65歳以上は約{estimate2}です。",
)
def people(_: Scope, slots: Slots) -> None:
    for name in slots.keys() - {"class"}:
        require_estimate(slots[name])


def require_estimate(text: str) -> None:
    expected, *ends = numbers(text)
    low, high = ends or (expected, expected)
    require(low <= expected <= high < _PEOPLE_OF_JAPAN, "the number is outside its range")


@says(
    "Stations without a position are counted, but are not on the map: {count}.",
    "位置が不明な{count}点の観測点は、集計に含みますが地図にはありません。",
)
def unplaced(scope: Scope, slots: Slots) -> None:
    require(not scope.trial.has_positions, "the report gives every position")
    require(int(slots["count"]) < len(scope.report.stations), "there are fewer stations")


@says(
    "The map shows the land around {text} well below what was observed there.",
    "{text}の周辺は、地図では観測値よりかなり低く表示されています。",
)
def lone_stations(scope: Scope, slots: Slots) -> None:
    observed = {scope.name_of(item) for item in scope.report.stations if item.written_class != NOT_RECEIVED}
    require(set(map(plain_name, items(slots["text"]))) <= observed, "no such station observed anything")


@says(
    "Based on JMA's report{optional}, issued {time}.",
    "気象庁の震源・震度情報{optional}（{time} 発表）に基づきます。",
)
def basis(scope: Scope, slots: Slots) -> None:
    report = scope.report
    serial = "".join(filter(str.isdigit, slots["optional"]))
    if (serial, iso_time(slots["time"])) != (report.serial, report.issued):
        raise FalseStatementError(f"it is report {report.serial} of {report.issued}")


@says(
    "The ground is not known, so differences between streets are not shown.",
    "地盤の情報がないため、街区ごとの違いは表れていません。",
)
def no_ground(scope: Scope, slots: Slots) -> None:
    _require_ground(scope, 0)


@says("The ground is taken from your ground map.", "地盤は独自の地盤図によります。")
def whole_ground(scope: Scope, slots: Slots) -> None:
    _require_ground(scope, 100)


@says(
    "The ground used, by share of the area: your ground map {count} %, average ground {count2} %.",
    "用いた地盤（面積の割合）：独自の地盤図 {count}%、平均的な地盤 {count2}%。",
)
def partial_ground(scope: Scope, slots: Slots) -> None:
    _require_ground(scope, int(slots["count"]))
    require(int(slots["count"]) + int(slots["count2"]) == 100, "the shares must add up")


def _require_ground(scope: Scope, percent: int) -> None:
    true = 100 * scope.trial.ground_share
    require(abs(percent - true) <= _SHARE_ERROR, f"the user's ground covers {true:.0f} % of the town")


@says(
    "Your own reading, which is not official, is intensity {class} at {text}.",
    "The highest of your {count} own readings, which are not official, is intensity {class} at {text}.",
    "独自の観測値（公式の発表ではありません）は{text}で震度{class}です。",
    "独自の観測値{count}点（公式の発表ではありません）の最大は{text}の震度{class}です。",
)
def own_reading(scope: Scope, slots: Slots) -> None:
    planted = scope.trial.own_readings
    level = class_index(slots["class"])
    require(planted.get(slots["text"]) == level, f"the readings are {planted}")
    require(int(slots.get("count", 1)) <= sum(own <= level for own in planted.values()), f"the readings are {planted}")


@says("The map also rests on the user's own readings: {count}.", "地図には独自の観測値{count}点も使用しています。")
def own_readings_used(scope: Scope, slots: Slots) -> None:
    require(0 < int(slots["count"]) <= len(scope.trial.own_readings), f"{len(scope.trial.own_readings)} were given")


@says(
    "Left out as errors, being grossly unlike the other stations: {text}.",
    "ほかの観測点と大きく食い違うため、誤りとして除いた観測点：{text}。",
)
def left_out(scope: Scope, slots: Slots) -> None:
    require(set(items(slots["text"])) <= scope.trial.own_readings.keys(), "one of JMA's stations was left out")
