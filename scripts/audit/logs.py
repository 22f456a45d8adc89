"""The sheets of the ground and of liquefaction against their rasters and layers, the town's outline and the census."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable

import numpy as np

from .checker import Page
from .language import numbers, read, sentences

#: A gain of 0.6, as 2 log ARV with log ARV = 2.367 − 0.852 log AVS30.
SOFT_AVS30 = 10 ** ((2.367 - 0.6 / 2) / 0.852)
#: How far the base data's population of a town may be from the census, with the table's rounding.
_PEOPLE_TOLERANCE = 0.2
#: A cell on the border is counted whole or not at all.
_AREA_TOLERANCE = 0.02

Slots = dict[str, str]
Claims = dict[tuple[str, ...], Callable[[Slots], bool]]


@dataclass
class TownMap:
    """``values`` are of the raster's known cells. ``people`` is the census's figure, or 0 if there is none."""

    values: np.ndarray
    cell_km2: float
    town_km2: float
    people: int

    @property
    def known_km2(self) -> float:
        return len(self.values) * self.cell_km2


def ground_faults(page: Page, town: TownMap) -> list[str]:
    is_soft = town.values <= SOFT_AVS30
    people = _people_by_row(page)
    claims: Claims = {
        (
            "Of the {text} km² of known ground, {text2} % is soft: "
            "its intensity is 0.6 or more above that on firm ground.",
            "地盤が分かる{text} km²のうち{text2}%は、"
            "硬い地盤より震度が0.6以上大きくなる「揺れやすい地盤」と推定されます。",
        ): lambda said: _is_area(said["text"], town) and _is_share(said["text2"], is_soft.mean()),
        (
            "None of the known ground is mapped as soft, "
            "where the intensity would be 0.6 or more above that on firm ground.",
            "地盤が分かる範囲では、硬い地盤より震度が0.6以上大きくなる「揺れやすい地盤」は推定されていません。",
        ): lambda _: not is_soft.any(),
        (
            "About {estimate} people live on it.",
            "そこに約{estimate}が住んでいます。",
            "Few people or none live on it.",
            "そこに住む人はほとんどいません。",
        ): lambda said: _is_about(said, sum(people[:3])),
        (
            "The softest ground {optional} AVS30 of about {count} m/s ({text}).",
            "最も軟らかい地盤{optional}AVS30は約{count} m/s（増分{text}）です。",
        ): lambda said: abs(numbers(said["count"])[0] - town.values.min()) <= 5.01,
        (
            "In {text} % of the area, home to about {estimate} people, the ground is unknown, and may be soft too.",
            "In {text} % of the area the ground is unknown, and may be soft too.",
            "区域の{text}%（約{estimate}が居住）は地盤が不明で、揺れやすい可能性もあります。",
            "区域の{text}%は地盤が不明で、揺れやすい可能性もあります。",
        ): lambda said: _is_unknown_part(said, town, people),
    }
    return _faults(page, town, claims)


def liquefaction_faults(page: Page, town: TownMap, logs: list[list[dict]], chances: list[float]) -> list[str]:
    """``logs`` are the rows of ``OUTPUT`` in the town, without and with those that a neighbour's outline holds too.

    ``chances`` are the raster's at the facilities.
    """
    is_likely = town.values >= 0.5
    people = _people_by_row(page)
    facilities = {
        "count": sum(chance >= 0.5 for chance in chances),
        "count2": len(chances),
        "text": sum(map(math.isnan, chances)),
    }
    claims: Claims = {
        (
            "In this shaking, liquefaction is likely on {text2} % of the {text} km² that the logs tell of.",
            "この揺れでは、柱状図から地盤が分かる{text} km²のうち{text2}%で、液状化の可能性が高いと推定されます。",
            "In this shaking, liquefaction is not mapped as likely on any of the {text} km² that the logs tell of.",
            "この揺れでは、柱状図から地盤が分かる{text} km²に、液状化の可能性が高いと推定される範囲はありません。",
        ): lambda said: _is_area(said["text"], town) and _is_share(said.get("text2", "0"), is_likely.mean()),
        (
            "About {estimate} people live where it is likely.",
            "可能性が高い範囲には約{estimate}が住んでいます。",
            "Few people or none live where it is likely.",
            "可能性が高い範囲に住む人はほとんどいません。",
        ): lambda said: _is_about(said, sum(people[:2])),
        (
            "Facilities where it is likely: {count} of {count2}, and not known for {text}.",
            "施設{count2}か所のうち、可能性が高い範囲にあるのは{count}か所、不明は{text}か所です。",
        ): lambda said: _are_counts(said, facilities),
        (
            "PL is above 5 at {count} of {count2} logs assessed.",
            "PL is above 5 at {count} of {count2} logs assessed, and may be at {text} more that are incomplete.",
            "判定した柱状図{count2}本のうち、PL値が5を超えるのは{count}本です。",
            "判定した柱状図{count2}本のうち{count}本でPL値が5を超え、ほかに調査が足りない{text}本でも超えるおそれがあります。",
            "No log in the area could be assessed.",
            "範囲内に判定できた柱状図はありません。",
        ): lambda said: any(_are_counts(said, _log_counts(rows)) for rows in logs),
        (
            "In {text} % of the area, home to about {estimate} people, it is not known, which does not mean safe.",
            "In {text} % of the area it is not known, which does not mean safe.",
            "区域の{text}%（約{estimate}が居住）は不明で、安全という意味ではありません。",
            "区域の{text}%は不明で、安全という意味ではありません。",
        ): lambda said: _is_unknown_part(said, town, people),
    }
    return _faults(page, town, claims)


def _log_counts(logs: list[dict]) -> dict[str, int]:
    bounds = [(float(row["pl"]), float(row["pl_max"])) for row in logs if row["pl"]]
    return {
        "count": sum(low > 5 for low, _ in bounds),
        "count2": len(bounds),
        "text": sum(low <= 5 < high for low, high in bounds),
    }


def _faults(page: Page, town: TownMap, claims: Claims) -> list[str]:
    faults = []
    for sentence in sentences(page.finding):
        readings = [(read(sentence, *templates), holds) for templates, holds in claims.items()]
        verdicts = [holds(said) for said, holds in readings if said is not None]
        if not verdicts:
            faults.append(f"{sentence} -> the sentence is not known")
        elif not all(verdicts):
            faults.append(f"{sentence} -> it is false")
    counted = sum(_people_by_row(page))
    if town.people and abs(counted - town.people) > _PEOPLE_TOLERANCE * town.people:
        faults.append(f"the table has {counted:,.0f} people, and the census {town.people:,}")
    return faults


def _people_by_row(page: Page) -> list[float]:
    """Of the first table: the worst ground first, and the unknown last."""
    return [numbers(row[-1])[0] for row in page.tables[0].rows]


def _is_area(text: str, town: TownMap) -> bool:
    return abs(numbers(text)[0] - town.known_km2) <= (0.5 if town.known_km2 >= 10 else 0.05) + 0.002 * town.known_km2


def _is_share(text: str, share: float, tolerance: float = 0.0) -> bool:
    """Only what is exactly none may be told as 0."""
    percent = {"<1": 0.5, ">99": 99.5}.get(text) or float(text)
    return abs(percent / 100 - share) <= 0.0051 + tolerance and (percent > 0 or share <= tolerance)


def _is_about(said: Slots, people: float) -> bool:
    """Each figure has two digits."""
    return abs(numbers(said.get("estimate", "0"))[0] - people) <= max(0.1 * people, 20)


def _is_unknown_part(said: Slots, town: TownMap, people: list[float]) -> bool:
    return _is_share(said["text"], 1 - town.known_km2 / town.town_km2, _AREA_TOLERANCE) and _is_about(said, people[-1])


def _are_counts(said: Slots, counts: dict[str, int]) -> bool:
    return all(numbers(said.get(slot, "0"))[0] == count for slot, count in counts.items())
