"""Versions 1.10 to 4.00 of the boring exchange format. The elements that name people are never read."""

from __future__ import annotations

from functools import lru_cache
from math import isnan, nan

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.japan.mesh import is_in_box_of_japan
from ...core.site.boring_log import REFUSAL_N, BoringLog, Interval, PenetrationTest, Stratum, n_value
from ..text import parse_number, plain
from .document import read_document, root_name
from .water import water_level

ROOT = "ボーリング情報"
TOKYO = "Tokyo"
KNOWN_VERSIONS = ("1.10", "2.10", "3.00", "4.00")
_DATUMS = {0.0: TOKYO, 1.0: "JGD2000", 2.0: "JGD2011", 3.0: "JGD2024"}
#: Each version's layer element, and the endings of its children for the bottom, the name and the symbol.
_STRATA = {
    "地質区分": ("深度", "地質名称1", ""),
    "土質岩種区分": ("下端深度", "土質岩種区分1", "土質岩種記号1"),
    "岩石土区分": ("下端深度", "岩石土名", "岩石土記号"),
    "工学的地質区分名現場土質名": ("下端深度", "工学的地質区分名現場土質名", "工学的地質区分名現場土質名記号"),
}
_AGE_CODES = {"11100": "完新世", "11200": "更新世"}
_WANTED = (
    *_STRATA,
    "調査基本情報",
    "経度緯度情報",
    "ボーリング基本情報",
    "標準貫入試験",
    "S波試験",
    "孔内水位",
    "地質時代",
)
_DEEPEST_M = 10_000.0

Fields = dict[str, str]


def read_log(content: bytes) -> BoringLog:
    if root_name(content) != ROOT:
        raise FormatError(tr("It is not a boring log in the exchange XML format."))
    document = read_document(content, _WANTED)
    records = document.records
    survey, place, hole = (
        next(iter(records[name]), {}) for name in ("調査基本情報", "経度緯度情報", "ボーリング基本情報")
    )
    version = plain(document.attributes.get("DTD_version", ""))
    if isnan(parse_number(version)):
        raise FormatError(tr("The log has no DTD_version, so the unit of its penetrations is unknown."))
    cm_per_unit = 0.1 if parse_number(version) >= 4 else 1.0
    strata = [
        Stratum(_depth(record, bottom), record.get(name, ""), record.get(symbol, ""))
        for element, (bottom, name, symbol) in _STRATA.items()
        for record in records[element]
    ]
    water_m, water_from = water_level(records["孔内水位"])
    lon = _degrees(place, "経度")
    lat = _degrees(place, "緯度")
    is_in_japan = is_in_box_of_japan(lon, lat)
    elevation = _number(hole, "孔口標高")
    return BoringLog(
        name=survey.get("ボーリング名", ""),
        lon=lon if is_in_japan else nan,
        lat=lat if is_in_japan else nan,
        datum=_DATUMS.get(_number(place, "測地系"), ""),
        elevation_m=elevation if -999 < elevation < 4000 else nan,
        water_m=water_m,
        water_from=water_from,
        angle=_number(hole, "角度" if "角度" in hole else "掘進角度"),
        version=version,
        strata=[stratum for stratum in strata if not isnan(stratum.bottom_m)],
        tests=[_test(record, cm_per_unit) for record in records["標準貫入試験"]],
        velocities=_velocities(
            records["S波試験"], max((item.bottom_m for item in strata if item.bottom_m > 0), default=0)
        ),
        ages=[
            Interval(_depth(item, "上端深度"), _depth(item, "下端深度"), age=_age(item)) for item in records["地質時代"]
        ],
    )


#: The same few depths and counts recur in every log.
_parsed = lru_cache(maxsize=8192)(parse_number)


def _number(record: Fields, name: str) -> float:
    return _parsed(record.get(name, ""))


def _depth(record: Fields, name: str) -> float:
    value = _number(record, name)
    return value if 0 <= value < _DEEPEST_M - 1 else nan


def _degrees(place: Fields, axis: str) -> float:
    degrees, minutes, seconds = (_number(place, f"{axis}_{unit}") for unit in "度分秒")
    return degrees + minutes / 60 + seconds / 3600 if 0 <= minutes <= 60 and 0 <= seconds <= 60 else nan


def _total(record: Fields, quantity: str) -> float:
    """The stated total, or else the sum of the increments."""
    total = _number(record, "合計" + quantity)
    if not isnan(total):
        return total
    parts = [parse_number(text) for name, text in record.items() if name[:1].isdigit() and name.endswith(quantity)]
    return sum(part for part in parts if part >= 0) if any(part >= 0 for part in parts) else nan


def _test(record: Fields, cm_per_unit: float) -> PenetrationTest:
    blows = _total(record, "打撃回数")
    penetration_cm = cm_per_unit * _total(record, "貫入量")
    remark = record.get("備考", "")
    n = n_value(blows, penetration_cm)
    if isnan(n):
        n = 0.0 if "自沈" in remark else REFUSAL_N if "不能" in remark else nan
    half_drive_m = min(penetration_cm, 30) / 200 if penetration_cm > 0 else 0.0
    return PenetrationTest(_depth(record, "開始深度") + half_drive_m, blows, n)


def _velocities(records: list[Fields], log_bottom_m: float) -> list[Interval]:
    """An interval that lacks one of its depths ends or starts at its neighbour."""
    tops, bottoms = ([_depth(record, name) for record in records] for name in ("上端深度", "下端深度"))
    intervals = [
        Interval(above if isnan(top) else top, below if isnan(bottom) else bottom, _number(record, "速度"))
        for record, top, bottom, above, below in zip(records, tops, bottoms, [0.0, *bottoms], [*tops[1:], log_bottom_m])
    ]
    return [item for item in intervals if item.vs > 0 and item.top_m < item.bottom_m]


def _age(record: Fields) -> str:
    return record.get("地質時代名") or record.get("時代名") or _AGE_CODES.get(record.get("コード", ""), "")
