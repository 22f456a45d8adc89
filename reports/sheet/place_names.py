"""Places in a sentence, each with the prefecture that it is truly in."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.i18n import tr
from ...core.places.marks import StationMarks
from ...core.places.table import Place, PlaceKind
from ..wording import is_japanese, place_text, prefecture_text

_MOST_PREFECTURES = 4


def name_of(place: Place) -> str:
    if place.kind is PlaceKind.STATION:
        return tr("the area of station {name}", name=label_of(place))
    return place_text(place.name)


def label_of(place: Place) -> str:
    """Its name on a map."""
    return station_text(place_text(place.name))


def station_name(marks: StationMarks, row: int) -> str:
    """In the current language, as far as the report has it."""
    name = marks.names[row]
    return station_text(name if is_japanese() else marks.in_english.get(name, name))


def station_text(name: str) -> str:
    """Without the mark of a station that is not JMA's own, which means nothing to a reader."""
    return name.rstrip("＊*")


def joined(names: Sequence[str]) -> str:
    if len(names) < 2:
        return "".join(names)
    return tr("{first} and {last}", first=tr(", ").join(names[:-1]), last=names[-1])


def places_text(places: Sequence[Place], most: int = 3, *, with_prefectures: bool = True) -> str:
    """The first few by name and the number of the others. One prefecture is given only if it holds them all."""
    by_prefecture: dict[str, list[str]] = {}
    for place in places:
        by_prefecture.setdefault(prefecture_text(place.name) if with_prefectures else "", []).append(name_of(place))
    prefectures = list(by_prefecture)
    if len(places) <= most and len(prefectures) > 1:
        return joined([_in(tr(", ").join(names), prefecture) for prefecture, names in by_prefecture.items()])
    names = [name_of(place) for place in places[:most]]
    others = len(places) - most
    if others <= 0:
        text = joined(names)
    elif others == 1:
        text = tr("{names} and 1 other place", names=tr(", ").join(names))
    else:
        text = tr("{names} and {count} other places", names=tr(", ").join(names), count=others)
    if "" in prefectures:
        return text
    if len(prefectures) > _MOST_PREFECTURES:
        return _in(text, tr("{count} prefectures", count=len(prefectures)))
    return _in(text, joined(prefectures))


def _in(names: str, prefecture: str) -> str:
    if not prefecture or prefecture == names:
        return names
    return tr("{names} ({prefecture})", names=names, prefecture=prefecture)
