"""Published observations as a layer: the files, the download from JMA, and the fields that name the earthquake."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...core.i18n import tr
from ...core.origin import DRILL, TEST
from ...formats.observations import Event, Origin, Selection, read_events
from ...formats.observations.jma_stations import ListedStation
from ...gis import Features
from ...gis.jma_site import JmaSite
from .. import JMA_ADDRESSES
from ..framework import Run, SkippedFiles, parameters as p
from ..framework.tool import setting

ORIGIN_FIELDS = {
    "ev_time": "time", "ev_lon": "lon", "ev_lat": "lat", "ev_depth": "depth_km", "ev_mag": "magnitude",
    "ev_magtype": "magnitude_type", "ev_region": "region", "ev_flag": "flag", "ev_reg_en": "region_en",
    "ev_from": "provider", "ev_serial": "serial", "ev_issued": "issued", "ev_revised": "revised",
    "ev_tsunami": "tsunami_codes", "ev_tsu_txt": "tsunami_text", "ev_tsu_en": "tsunami_text_en",
}  # fmt: skip
_OBSERVED_FIELDS = {
    "intensity": "intensity", "class": "jma_class", "pga_gal": "pga_gal", "pga_comp": "pga_components",
    "pgv_cms": "pgv_cms", "mmi": "mmi", "vs30": "vs30",
}  # fmt: skip
PLACE_FIELDS = {
    "city": "city", "city_code": "city_code", "pref": "prefecture", "city_en": "city_en", "pref_en": "prefecture_en",
}  # fmt: skip


def download_parameter() -> Any:
    hint = tr(
        '"latest" for the newest earthquake with stations, or an event id such as 20260728162718. Only this uses the '
        "network."
    )
    return p.text("JMA_EVENT", tr("Download from JMA"), hint=hint)


def station_list_parameter() -> Any:
    hint = tr(
        "stations.json or code_p.dat. It places the stations of XML and P2P reports and of the bulletin, and tells "
        "which stations felt nothing."
    )
    return p.file("STATION_LIST", tr("JMA's station list"), optional=True, hint=hint)


def read_published(
    run: Run,
    selection: Selection,
    add_silent: bool | None,
    skipped: SkippedFiles,
    monitor: Any,
    listed: Sequence[ListedStation] = (),
) -> tuple[list[Event], int]:
    """As ``read_events``, from ``FILES``, ``FOLDER``, ``JMA_EVENT`` and ``STATION_LIST``, or else ``listed``."""
    paths: list[Path] = [run.path("STATION_LIST")] if run.given("STATION_LIST") else []
    if run.given("JMA_EVENT"):
        reports, stations = (setting(name) or usual for name, usual in JMA_ADDRESSES.items())
        site = JmaSite(reports, stations, run)
        paths += site.reports(run.text("JMA_EVENT"))
        if add_silent is not False and not (run.given("STATION_LIST") or listed):
            paths += site.station_list()
    if run.given("FOLDER") or run.given("FILES") or not run.given("JMA_EVENT"):
        paths += run.input_paths()
    return read_events(paths, selection, skipped, monitor, add_silent, listed)


def origin_columns(events: list[Event]) -> dict[str, list[Any]]:
    return {field: [getattr(event.origin, name) for event in events] for field, name in ORIGIN_FIELDS.items()}


def observation_layer(events: list[Event]) -> Features:
    items = [item for event in events for item in event.observations]
    owners = [event for event in events for _ in event.observations]
    columns = {
        "station": [item.station for item in items],
        "name": [item.name for item in items],
        "event": [event.origin.name for event in owners],
        **{field: np.array([getattr(item, name) for item in items]) for field, name in _OBSERVED_FIELDS.items()},
        **origin_columns(owners),
        **{field: [getattr(item, name) for item in items] for field, name in PLACE_FIELDS.items()},
    }
    return Features.points([item.lon for item in items], [item.lat for item in items], columns)


def origin_of(features: Features) -> Origin:
    """What a layer from ``observation_layer`` says of its earthquake. Whatever its rows disagree on is left out."""
    facts: dict[str, Any] = {}
    for field, name in {"event": "name", **ORIGIN_FIELDS}.items():
        if features.find(field) and len(texts := set(features.texts(field)) - {""}) == 1:
            is_number = isinstance(getattr(Origin, name), float)
            facts[name] = float(np.fmax.reduce(features.numbers(field))) if is_number else texts.pop()
    flags = set(features.texts("ev_flag")) if features.find("ev_flag") else set()
    # One row of a drill makes the whole a drill.
    return Origin(**{**facts, "flag": min(flags & {DRILL, TEST}, default=facts.get("flag", ""))})
