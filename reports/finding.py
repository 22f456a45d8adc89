"""An earthquake and its map in the reader's words, for the sheet and the reports alike."""

from __future__ import annotations

import math
import re

from ..core import prefectures
from ..core.i18n import tr
from ..core.measures import Measure
from ..core.origin import DRILL, OVER_8, TEST, Origin
from ..core.scale import CLASS_NAMES, LOWER_5
from ..core.shaking.fitted import Trust
from ..core.shaking.impact import NO_CLASS, Impact, PlaceName, ZoneImpact, class_or_none, rounded_people

_ISO_TIME = re.compile(r"(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)[\d:.]*(Z|[+-]\d\d:?\d\d)?")


def is_japanese() -> bool:
    return tr("en") == "ja"


def class_name(index: int) -> str:
    """Spelt out, since a reader takes "5-" for a range or a minus."""
    name = CLASS_NAMES[index]
    return {"-": tr("{digit} Lower", digit=name[0]), "+": tr("{digit} Upper", digit=name[0])}.get(name[-1], name)


def value_text(value: float, measure: Measure) -> str:
    if not math.isfinite(value):
        return "–"
    if measure is Measure.INTENSITY:
        return class_name(class_or_none(value))
    return f"{float(f'{value:.3g}'):,g} {measure.unit}".strip()


def time_text(time: str) -> str:
    if not (match := _ISO_TIME.match(time)):
        return time
    year, month, day, hour, minute = map(int, match.groups()[:5])
    zone = {"+09:00": tr(" JST"), "Z": " UTC", "+00:00": " UTC", None: ""}.get(match[6], f" UTC{match[6]}")
    return (
        tr(
            "{year}-{month:02d}-{day:02d} {hour:02d}:{minute:02d}",
            year=year,
            month=month,
            day=day,
            hour=hour,
            minute=minute,
        )
        + zone
    )


def place_text(place: PlaceName) -> str:
    return place.name if is_japanese() else place.name_en or place.name


def prefecture_text(place: PlaceName) -> str:
    return (
        place.prefecture
        if is_japanese()
        else place.prefecture_en or prefectures.IN_ENGLISH.get(place.prefecture, place.prefecture)
    )


def exercise_label(flag: str) -> str:
    """Empty for a real earthquake."""
    return {DRILL: tr("DRILL"), TEST: tr("TEST")}.get(flag, "")


def exercise_notice(flag: str) -> str:
    return tr("{label}: this is not a real earthquake.", label=exercise_label(flag)) if exercise_label(flag) else ""


def marked(name: str, origin: Origin) -> str:
    return f"[{exercise_label(origin.flag)}] {name}" if exercise_label(origin.flag) else name


def earthquake_name(origin: Origin) -> str:
    """Time and place, as far as they are known."""
    region = origin.region if is_japanese() else origin.region_en or origin.region
    if not region and math.isfinite(origin.lon + origin.lat):
        region = f"{abs(origin.lat):.1f}°{'NS'[origin.lat < 0]} {abs(origin.lon):.1f}°{'EW'[origin.lon < 0]}"
    return "  ".join(filter(None, [time_text(origin.time), region]))


def earthquake_size(origin: Origin) -> str:
    parts = []
    if origin.magnitude_type == OVER_8:
        parts.append(tr("Magnitude over 8"))
    elif math.isfinite(origin.magnitude):
        parts.append(f"{'Mw' if origin.magnitude_type == 'Mw' else 'M'} {origin.magnitude:.1f}")
    if math.isfinite(origin.depth_km):
        parts.append(tr("depth {depth:.0f} km", depth=origin.depth_km) if origin.depth_km >= 1 else tr("very shallow"))
    return tr(", ").join(parts)


def people_text(count: float) -> str:
    return "0" if count < 0.5 else tr("under 100") if count < 100 else f"{rounded_people(count):,}"


def least_class_told(impact: Impact) -> int:
    """People are counted from 5 Lower, where damage begins, or from the highest class of a smaller earthquake."""
    return min(LOWER_5, max((index for index, count in enumerate(impact.people) if count), default=0))


def finding(impact: Impact) -> str:
    """Where, how strong, and how many."""
    measure, observed = impact.measure, impact.marks.highest
    is_intensity, is_observed = measure is Measure.INTENSITY, math.isfinite(observed)
    peak = value_text(observed if is_observed else impact.map_max, measure)
    what = tr("Intensity {name}", name=peak, japanese=peak) if is_intensity else f"{impact.quantity} {peak}"
    where = _names(
        [zone for zone in impact.zones if value_text(zone.observed if is_observed else zone.high, measure) == peak]
    )
    if is_observed:
        sentences = [
            tr("{what} was observed in {where}.", what=what, where=where)
            if where
            else tr("The highest observed was {what}.", what=what)
        ]
    else:
        sentences = [
            tr("{what} is estimated in {where}.", what=what, where=where)
            if where
            else tr("The highest estimated is {what}.", what=what)
        ]
    if is_intensity and is_observed and class_or_none(impact.map_max) > class_or_none(observed):
        sentences.append(
            tr("Between the stations it may have reached {name}.", name=value_text(impact.map_max, measure))
        )
    if is_intensity and impact.people is not None and impact.people.any():
        least = least_class_told(impact)
        count = impact.people[least:].sum()
        sentence = (
            tr("About {count} people live where it is {name} or more.")
            if count >= 100
            else tr("Under 100 people live where it is {name} or more.")
        )
        sentences.append(sentence.format(count=people_text(count), name=class_name(least)))
        sentences += [partial_population_notice()] * impact.is_population_partial
    elif is_intensity and (count := sum(zone.highest_class >= LOWER_5 for zone in impact.zones)) > 1:
        sentences.append(tr("{count} municipalities or areas reached 5 Lower or more.", count=count))
    if count := int(impact.marks.is_not_received.sum()):
        sentences.append(tr("Stations thought to be at 5 Lower or more that have not reported: {count}.", count=count))
    return ("" if is_japanese() else " ").join(sentences)


def partial_population_notice() -> str:
    return tr("The population data cover only part of the area, so the true number is higher.")


def _names(zones: list[ZoneImpact]) -> str:
    names = tr(", ").join(place_text(zone.place) for zone in zones[:3])
    if 1 < len(zones) <= 3:
        first, _, last = names.rpartition(tr(", "))
        names = tr("{first} and {last}", first=first, last=last)
    prefecture = {prefecture_text(zone.place) for zone in zones[:3]}
    if len(prefecture) == 1 and "" not in prefecture:
        names = tr("{names} ({prefecture})", names=names, prefecture=prefecture.pop())
    return tr("{names} and {count} other places", names=names, count=len(zones) - 3) if len(zones) > 3 else names


def trust_sentence(trust: Trust, measure: Measure) -> str:
    if trust.is_scenario:
        return tr(
            "This is a scenario, and nothing in it was observed. A real earthquake often differs by a class or more."
        )
    if not trust.stations >= 20:
        few = tr("It rests on few stations, so it is rough, and more so far from them.")
        return few if trust.stations > 0 else tr("One site can shake much more or less than the map shows.")
    if measure is Measure.INTENSITY and math.isfinite(trust.right_class):
        return tr(
            "Away from a station, the map has the right class at about {right} in 10 places, and is within one class "
            "at "
            "{near:.0f} %. Soft ground can shake harder than it shows.",
            right=round(10 * trust.right_class),
            near=min(100 * trust.within_one_class, 99),
        )
    if measure.logarithmic and math.isfinite(trust.rmse):
        return factor_sentence(trust.rmse)
    return tr("One site can shake much more or less than the map shows.")


def factor_sentence(log_rmse: float) -> str:
    return tr(
        "Away from a station, the map is typically off by a factor of {factor:.1f}.", factor=math.exp(min(log_rmse, 50))
    )


def basis_sentence(origin: Origin, trust: Trust) -> str:
    """Empty for a map that rests on no stations."""
    if not origin.provider:
        return tr("Based on {count:,.0f} stations.", count=trust.stations) if trust.stations > 0 else ""
    number = tr(" no. {serial}", serial=origin.serial) if origin.serial else ""
    return tr("Based on JMA's report{number}, issued {time}.", number=number, time=time_text(origin.issued))


def zone_table(impact: Impact, most: int) -> tuple[list[str], list[list[str]]]:
    """The header and the rows of the worst-hit municipalities, without the columns that would be empty."""
    zones, measure = impact.zones[:most], impact.measure
    columns = {tr("Municipality or area"): [place_text(zone.place) for zone in zones]}
    if any(zone.place.prefecture for zone in zones):
        columns[tr("Prefecture")] = [prefecture_text(zone.place) for zone in zones]
    if len(impact.marks.values):
        columns[tr("Highest observed")] = [_observed_text(zone, measure) for zone in zones]
    if any(math.isfinite(zone.high) for zone in zones):
        columns[tr("Estimated range")] = [_range_text(zone, measure) for zone in zones]
    if any(zone.people is not None for zone in zones):
        least = least_class_told(impact)
        columns[tr("People at {name} or more", name=class_name(least))] = [
            people_text(zone.people[least:].sum()) if zone.people.any() else "–" for zone in zones
        ]
    return list(columns), [list(row) for row in zip(*columns.values())]


def _observed_text(zone: ZoneImpact, measure: Measure) -> str:
    if not zone.stations:
        return tr("none reported")
    if class_or_none(zone.observed) == NO_CLASS:
        return tr("not received")
    return value_text(zone.observed, measure) + " △" * bool(zone.not_received)


def _range_text(zone: ZoneImpact, measure: Measure) -> str:
    ends = dict.fromkeys(value_text(value, measure) for value in (zone.low, zone.highest))
    return tr(" to ").join(ends) if math.isfinite(zone.low) else "–"


def class_table(impact: Impact) -> tuple[list[str], list[tuple[int, list[str]]]]:
    """For the highest classes, each class with its municipalities and its people."""
    top = max([class_or_none(impact.map_max), *(zone.highest_class for zone in impact.zones)])
    shown = list(range(top, max(min(top - 1, 4), 1) - 1, -1))
    columns = {tr("Intensity"): list(map(class_name, shown))}
    if impact.zones:
        columns[tr("Places")] = [str(sum(zone.highest_class == index for zone in impact.zones)) for index in shown]
    if impact.people is not None:
        columns[tr("People")] = [
            people_text(count) if count or not impact.is_population_partial else "–" for count in impact.people[shown]
        ]
    return list(columns), [(index, list(row)) for index, row in zip(shown, zip(*columns.values()))] if len(
        columns
    ) > 1 else []
