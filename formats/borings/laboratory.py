"""A delivery's list of laboratory results for one boring, ``STB*.XML``."""

from __future__ import annotations

from math import isnan, nan
from typing import NamedTuple

from ...core.site.boring_log import Sample
from ..text import parse_number, plain
from .document import read_document

ROOT = "SOILTESTLIST"


class Results(NamedTuple):
    """``name`` is the boring's, and ``folder`` is like ``BRG0002`` for the log ``BED0002.XML``."""

    name: str
    folder: str
    samples: list[Sample]


def read_results(content: bytes) -> Results:
    """The samples that have a depth and some result of grain size, plasticity or density."""
    records = read_document(content, ("位置情報", "試験情報")).records
    place = next(iter(records["位置情報"]), {})
    samples = [
        sample
        for sample in map(_sample, records["試験情報"])
        if not isnan(sample.top_m) and not all(map(isnan, sample[2:]))
    ]
    return Results(place.get("地点名", ""), place.get("フォルダ名", ""), samples)


def _sample(record: dict[str, str]) -> Sample:
    def number(name: str, low: float, high: float) -> float:
        # −1 stands for a value that could not be found, as in soil that is not plastic.
        value = parse_number(record.get(name, ""))
        return value if low <= value <= high else nan

    top_m = number("上端深度", 0, 9000)
    bottom_m = number("下端深度", top_m, 9000)
    coarse = number("礫分", 0, 100) + number("砂分", 0, 100)
    fine = number("シルト分", 0, 100) + number("粘土分", 0, 100)
    # A sample that was not sieved may have zeros throughout.
    fines_pct = max(100 - coarse, 0.0) if 0 < coarse <= 100.5 else fine if 0 < fine <= 100.5 else nan
    is_non_plastic = plain(record.get("塑性指数", "")).upper() in ("NP", "N.P", "N.P.", "-1")
    return Sample(
        top_m,
        top_m if isnan(bottom_m) else bottom_m,
        fines_pct=round(fines_pct, 1),
        plasticity=0.0 if is_non_plastic else number("塑性指数", 0.1, 1000),
        density=number("湿潤密度", 0.8, 3),
        d50_mm=number("D50", 1e-5, 300),
        d10_mm=number("D10", 1e-5, 300),
    )
