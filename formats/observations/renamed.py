"""Finding in a station list the stations that a report calls by another name.

``code_p.dat`` holds every station that there has been, each under its last name. So a station of an old report is in
it, among those that were in service and that the report does not name. A match is made only where it is the only one.
"""

from __future__ import annotations

import re
from collections import Counter

from .event import Observation
from .station_names import city_of, name_key

#: Localities that any municipality may have, and that so say nothing of which one it was.
_COMMON_LOCALITY = re.compile(r"中央|本町|[東西南北中上下新元栄]町?|役[場所]|.*(支所|庁舎)|.?")


def renamed_stations(
    lost: list[Observation], free: list[Observation], found: list[tuple[Observation, Observation]]
) -> dict[Observation, Observation]:
    """The station of ``code_p.dat`` that each of ``lost`` is, where that is settled.

    ``free`` are the listed stations that the report does not name, and ``found`` the pairs of a reported station and
    the listed one of its name.
    """
    # The list's codes start with two digits for the prefecture, and three more for the municipality.
    prefectures = {(reported.prefecture, listed.station[:2]) for reported, listed in found}
    cities = {(reported.prefecture, reported.city, listed.station[:5]) for reported, listed in found if reported.city}
    nearby = {
        name: [item for item in free if (name, item.station[:2]) in prefectures]
        for name in {station.prefecture for station in lost}
    }
    settled: dict[Observation, Observation] = {}
    while True:
        waiting = [station for station in lost if station not in settled]
        taken = {item.station for item in settled.values()}
        choices = {}
        for station in waiting:
            others = [item for item in nearby[station.prefecture] if item.station not in taken]
            choices[station] = _candidates(station, others, cities)
        matches = only_matches(choices)
        if not matches:
            return settled
        settled.update(matches)


def only_matches(choices: dict[Observation, list[Observation]]) -> dict[Observation, Observation]:
    """The stations that have one candidate, which no other has."""
    wanted = Counter(item.station for candidates in choices.values() for item in candidates)
    return {station: own[0] for station, own in choices.items() if len(own) == 1 and wanted[own[0].station] == 1}


def _candidates(
    station: Observation, others: list[Observation], cities: set[tuple[str, str, str]]
) -> list[Observation]:
    """Those that the strongest kind of evidence points to."""
    if station.station != station.name:  # P2P has no codes, and leaves out the mark.
        others = [item for item in others if _is_jmas_own(item) == _is_jmas_own(station)]
    same_name = [item for item in others if _bare(item.name) == _bare(station.name)]
    if same_name or not station.city:
        return same_name
    locality = _locality(station)
    in_city = [
        item
        for item in others
        if (station.prefecture, station.city, item.station[:5]) in cities
        or name_key(city_of(item.name)) == name_key(station.city)
    ]
    if in_city:
        return [item for item in in_city if _overlap(locality, _locality(item))] or in_city
    # A municipality that was merged lives on in the locality's name.
    town = _bare(station.city)
    heirs = [item for item in others if len(town) > 1 and _locality(item).startswith(town)]
    if heirs:
        return [item for item in heirs if _locality(item) == town + locality] or heirs
    if _COMMON_LOCALITY.fullmatch(locality):
        return []
    return [item for item in others if _locality(item) == locality]


def _is_jmas_own(station: Observation) -> bool:
    return not station.name.endswith(("＊", "*"))


def _bare(name: str) -> str:
    """Without the words for city, ward, town and village, which change when a municipality does."""
    return re.sub("[市区町村]", "", name_key(name))


def _locality(station: Observation) -> str:
    return _bare(station.name.removeprefix(city_of(station.name)))


def _overlap(first: str, second: str) -> bool:
    return bool(first and second) and (first in second or second in first)
