"""What a raster says of its earthquake and of how far to trust it: the metadata ``EARTHQUAKE`` and ``TRUST``.

Each is a JSON object. Version 1 is the one that names no version. A number that is not known is ``NaN``.
"""

from __future__ import annotations

import json
import math
from collections.abc import Mapping

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.origin import Origin
from ...core.shaking.trust import Trust

VERSION = 1
#: The ``METHOD`` of a raster whose earthquake is assumed.
SCENARIO = "scenario"
SOURCE_ALONE = "source alone"


def earthquake_note(origin: Origin) -> str:
    return json.dumps(
        {
            "version": VERSION,
            "name": origin.name,
            "time": origin.time,
            "lon": origin.lon,
            "lat": origin.lat,
            "depth_km": origin.depth_km,
            "magnitude": origin.magnitude,
            "magnitude_type": origin.magnitude_type,
            "region": origin.region,
            "flag": origin.flag,
            "region_en": origin.region_en,
            "provider": origin.provider,
            "serial": origin.serial,
            "issued": origin.issued,
            "revised": origin.revised,
            "tsunami_codes": origin.tsunami_codes,
            "tsunami_text": origin.tsunami_text,
            "tsunami_text_en": origin.tsunami_text_en,
        }
    )


def noted_origin(metadata: Mapping[str, str]) -> Origin:
    """A raster's earthquake, with nothing given where it has no note."""
    note = _Note(metadata, "EARTHQUAKE")
    return Origin(
        name=note.text("name"),
        time=note.text("time"),
        lon=note.number("lon"),
        lat=note.number("lat"),
        depth_km=note.number("depth_km"),
        magnitude=note.number("magnitude"),
        magnitude_type=note.text("magnitude_type"),
        region=note.text("region"),
        flag=note.text("flag"),
        region_en=note.text("region_en"),
        provider=note.text("provider"),
        serial=note.text("serial"),
        issued=note.text("issued"),
        revised=note.text("revised"),
        tsunami_codes=note.text("tsunami_codes"),
        tsunami_text=note.text("tsunami_text"),
        tsunami_text_en=note.text("tsunami_text_en"),
        is_scenario=metadata.get("METHOD") == SCENARIO,
        is_unmeasured=metadata.get("METHOD") == SOURCE_ALONE,
    )


def trust_note(trust: Trust) -> str:
    return json.dumps(
        {
            "version": VERSION,
            "stations": trust.stations,
            "rmse": trust.rmse,
            "right_class": trust.right_class,
            "within_one_class": trust.within_one_class,
            # A scenario has no such note, and says what it is in ``METHOD``.
            "is_scenario": False,
            "least_class": trust.least_class,
        }
    )


def noted_trust(metadata: Mapping[str, str]) -> Trust:
    note = _Note(metadata, "TRUST")
    return Trust(
        stations=note.number("stations"),
        rmse=note.number("rmse"),
        right_class=note.number("right_class"),
        within_one_class=note.number("within_one_class"),
        least_class=note.number("least_class"),
    )


class _Note:
    """One entry of the metadata. Whatever is damaged, or not of the right type, counts as not given."""

    def __init__(self, metadata: Mapping[str, str], key: str) -> None:
        try:
            self._found = dict(json.loads(metadata.get(key, "{}")))
        except (ValueError, TypeError):
            self._found = {}
        if self.number("version") > VERSION:
            raise FormatError(
                tr(
                    "The raster's {key} has version {version:g}, from a later release. Update the plugin.",
                    key=key,
                    version=self.number("version"),
                )
            )

    def text(self, name: str) -> str:
        value = self._found.get(name)
        return value if isinstance(value, str) else ""

    def number(self, name: str) -> float:
        value = self._found.get(name)
        return value if isinstance(value, (int, float)) else math.nan
