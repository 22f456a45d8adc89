"""Classes, times, places and earthquakes in the reader's words, for the sheet and the reports alike."""

from __future__ import annotations

import math
import re
from datetime import datetime

from ..core.i18n import tr
from ..core.japan import prefectures
from ..core.japan.clock import JST, JST_OFFSET
from ..core.measures import Measure
from ..core.origin import DRILL, OVER_8, TEST, Origin
from ..core.place_name import PlaceName
from ..core.places.table import Impact
from ..core.scale import IntensityScale
from ..core.shaking.trust import Trust

_ISO_TIME = re.compile(r"(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)[\d:.]*(?:(Z)|([+-]\d\d):?(\d\d))?")
#: With fewer stations, a map's accuracy cannot be told.
_FEWEST_TO_JUDGE = 20


def is_japanese() -> bool:
    return tr("en") == "ja"


def value_text(value: float, measure: Measure, scale: IntensityScale) -> str:
    """An intensity's class, or another value with its unit."""
    if not math.isfinite(value):
        return "–"
    if measure is Measure.INTENSITY:
        return scale.label(scale.class_of(value))
    return f"{float(f'{value:.3g}'):,g} {measure.unit}".strip()


def time_text(time: str) -> str:
    """An ISO 8601 time to the minute. In Japanese it is always Japan's time, where its zone is known."""
    if not (match := _ISO_TIME.match(time)):
        return time
    date, clock, utc, hours, minutes = match.groups()
    offset = "+00:00" if utc else f"{hours}:{minutes}" if hours else ""
    try:
        moment = datetime.fromisoformat(f"{date}T{clock}{offset}")
    except ValueError:
        return time
    if offset and is_japanese():
        moment = moment.astimezone(JST)
        offset = JST_OFFSET
    zone = {JST_OFFSET: tr(" JST"), "+00:00": " UTC", "": ""}.get(offset, f" UTC{offset}")
    text = tr(
        "{year}-{month:02d}-{day:02d} {hour:02d}:{minute:02d}",
        year=moment.year,
        month=moment.month,
        day=moment.day,
        hour=moment.hour,
        minute=moment.minute,
    )
    return text + zone


def place_text(place: PlaceName) -> str:
    if place.is_province and place.name not in prefectures.IN_ENGLISH:
        return tr("{name} region", name=place.name)
    if is_japanese():
        return place.name
    return place.name_en or prefectures.IN_ENGLISH.get(place.name, place.name)


def prefecture_text(place: PlaceName) -> str:
    if is_japanese():
        return place.prefecture
    # Ours first, so that one prefecture has one spelling whichever source named it.
    return prefectures.IN_ENGLISH.get(place.prefecture) or place.prefecture_en or place.prefecture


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
        north_south = "S" if origin.lat < 0 else "N"
        east_west = "W" if origin.lon < 0 else "E"
        region = f"{abs(origin.lat):.1f}°{north_south} {abs(origin.lon):.1f}°{east_west}"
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


def trust_sentence(trust: Trust, impact: Impact) -> str:
    measure = impact.measure
    if impact.origin.is_scenario:
        return tr("This is a scenario. A real earthquake often differs from it by a class or more.")
    if impact.origin.is_unmeasured:
        return tr("It rests on the source alone, and the real shaking often differs by a class or more.")
    if not trust.stations >= _FEWEST_TO_JUDGE:
        few = tr("It rests on few stations, so it is rough, and more so far from them.")
        return few if trust.stations > 0 else tr("One site can shake much more or less than the map shows.")
    if measure is Measure.INTENSITY and math.isfinite(trust.right_class) and trust.least_class > 0:
        return tr(
            "Where the map shows {name} or more, it has the right class at about {right} in 10 places away from a "
            "station, and is within one class at {near:.0f} %. Soft ground can shake harder than it shows.",
            name=impact.scale.label(int(trust.least_class)),
            right=round(10 * trust.right_class),
            near=min(100 * trust.within_one_class, 99),
        )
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


def source_alone_sentence() -> str:
    return tr("No instrument's reading is at hand, so the map is from the source alone.")


def factor_sentence(log_rmse: float) -> str:
    return tr(
        "Away from a station, the map is typically off by a factor of {factor:.1f}.", factor=math.exp(min(log_rmse, 50))
    )


def basis_sentence(origin: Origin, trust: Trust) -> str:
    """Empty for a map that rests on no stations."""
    if origin.is_scenario:
        return ""
    if not origin.is_jma_report:
        return tr("Based on {count:,.0f} stations.", count=trust.stations) if trust.stations > 0 else ""
    number = tr(" no. {serial}", serial=origin.serial) if origin.serial else ""
    if not origin.revised:
        return tr("Based on JMA's report{number}, issued {time}.", number=number, time=time_text(origin.issued))
    return tr(
        "Based on JMA's report{number}, issued {time}, and its revision of the hypocentre, issued {revised}.",
        number=number,
        time=time_text(origin.issued),
        revised=time_text(origin.revised),
    )
