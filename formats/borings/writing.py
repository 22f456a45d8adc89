"""Writing a log as version 4.00, for the sample data."""

from __future__ import annotations

from html import escape

from ...core.site.boring_log import BoringLog
from .exchange import ROOT

_STRATUM = "工学的地質区分名現場土質名"


def _element(name: str, children: dict[str, object], prefix: str = "") -> str:
    inside = "".join(f"<{prefix}{key}>{escape(str(value))}</{prefix}{key}>" for key, value in children.items())
    return f"<{name}>{inside}</{name}>\n"


def _record(name: str, children: dict[str, object]) -> str:
    return _element(name, children, name + "_")


def log_xml(log: BoringLog, survey: str) -> bytes:
    """The position is on JGD2011, and every test is a full drive of 30 cm."""
    place: dict[str, object] = {}
    for axis, degrees in (("経度", log.lon), ("緯度", log.lat)):
        minutes, seconds = divmod(round(degrees * 3600, 4), 60)
        place.update(
            {f"{axis}_度": int(minutes // 60), f"{axis}_分": int(minutes % 60), f"{axis}_秒": f"{seconds:.4f}"}
        )
    parts = [
        f'<?xml version="1.0" encoding="Shift_JIS"?>\n<{ROOT} DTD_version="4.00">\n<標題情報>\n',
        _element("調査基本情報", {"調査名": survey, "ボーリング名": log.name}),
        _element("経度緯度情報", {**place, "測地系": "02"}),
        _element("ボーリング基本情報", {"孔口標高": log.elevation_m, "総削孔長": log.strata[-1].bottom_m}),
        "</標題情報>\n<コア情報>\n",
        *(_record(_STRATUM, {"下端深度": item.bottom_m, _STRATUM: item.name}) for item in log.strata),
        *(
            _record(
                "標準貫入試験",
                {"開始深度": f"{item.depth_m - 0.15:.2f}", "合計打撃回数": item.blows, "合計貫入量": 300},
            )
            for item in log.tests
        ),
        _record("孔内水位", {"孔内水位": log.water_m}),
        f"</コア情報>\n</{ROOT}>\n",
    ]
    return "".join(parts).encode("cp932")
