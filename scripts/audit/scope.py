"""The part of a report that a sentence or a table speaks of."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from .language import read
from .trials import Trial
from .truth import Report, Station, Town, plain_name


class FalseStatementError(Exception):
    """Its text says what is true."""


def require(condition: object, truth: str) -> None:
    if not condition:
        raise FalseStatementError(truth)


@dataclass(frozen=True)
class Scope:
    """``kind`` is "whole", "area", "elsewhere" or "town"."""

    trial: Trial
    report: Report
    kind: str
    #: The rows of ``OUTPUT_FACILITIES``.
    facility_rows: Sequence[dict[str, str]] = ()

    @cached_property
    def towns(self) -> list[Town]:
        if self.kind == "town":
            return [town for town in self.report.towns if is_same_town(town, self.trial.focus)]
        if self.kind == "whole":
            return self.report.towns
        is_inside = self.kind == "area"
        return [town for town in self.report.towns if self._is_in_area(town) == is_inside]

    def _is_in_area(self, town: Town) -> bool:
        if self.trial.boundaries == "all":
            return True
        return town.prefecture == self.trial.boundaries and town.code not in self.trial.country.without_outline

    @cached_property
    def highest(self) -> int | None:
        return max((town.observed for town in self.towns if town.observed is not None), default=None)

    @cached_property
    def not_received(self) -> list[Town]:
        return [town for town in self.towns if town.not_received]

    def at_least(self, least_class: int) -> list[Town]:
        return [town for town in self.towns if (town.observed or 0) >= least_class]

    def name_of(self, station: Station) -> str:
        """An English sheet must use the report's English."""
        return plain_name(station.name if self.trial.is_japanese else station.english or station.name)

    def is_called(self, town: Town, name: str) -> bool:
        if name.startswith(("the area of station ", "観測点「")):
            station = read(name, "the area of station {text}", "観測点「{text}」の付近")
            return any(self.name_of(item) == plain_name(station["text"]) for item in town.stations)
        return name in (town.name, town.english) or name in self.trial.country.names_of(town)

    @cached_property
    def abolished(self) -> list[Town]:
        """The towns of an old report that today's boundaries have under another town's name."""
        if self.trial.boundaries == "none":
            return []
        country = self.trial.country
        codes = country.base_names if self.trial.base_data else country.boundary_names
        return [town for town in self.towns if not town.is_station and country.code_of(town) not in codes]


def is_same_town(first: Town, second: Town) -> bool:
    return first.code == second.code or (first.name, first.prefecture) == (second.name, second.prefecture)


def readings(trial: Trial) -> list[Report]:
    """The report, and for P2P also as far as the stations' names alone tell their towns.

    An airport's name tells none, and the islands that JMA keeps apart have their city's name.
    """
    if not trial.is_relayed:
        return [trial.report]
    towns: dict[tuple[str, str], Town] = {}
    for town in trial.report.towns:
        for station in town.stations:
            if station.name.endswith("空港"):
                own = Town(station.name, town.prefecture, is_station=True)
            else:
                name = re.sub("甑島$|宇久島$", "", town.name)
                own = replace(town, name=station.name.partition(name)[0] + name, stations=[], stated_class="")
            towns.setdefault((own.name, own.prefecture), own).stations.append(station)
    return [trial.report, replace(trial.report, towns=list(towns.values()))]
