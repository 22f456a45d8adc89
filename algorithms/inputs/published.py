"""Published observations as a layer: the files, the download from JMA, and the fields that name the earthquake."""

from __future__ import annotations

import re
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...core.origin import BY_JMA, BY_SCENARIO, DRILL, TEST, Origin
from ...formats.files import read_bytes
from ...formats.observations import Event, Selection, jma_list, read_events
from ...formats.observations.jma_list import RecentEarthquake
from ...formats.observations.jma_stations import ListedStation
from ...formats.text import plain
from ...formats.tree import read_json
from ...gis import Features
from ...gis.web.jma_site import STRONGEST, JmaSite, choose_earthquake, wanted_event
from .. import JMA_ADDRESSES
from ..framework import Run, SkippedFiles, parameters as p
from ..framework.reader import ParameterReader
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
OBSERVER_FIELD = "observer"
#: By these the points of a scenario of 0.3.0 or earlier are known.
_SCENARIO_FIELDS = ("dist_km", "pga_gal", "estimate", "lower90")
_BULLETIN_CODE = re.compile(r"\d{7}")


def download_parameter(*, strongest_in_dialog: bool = False) -> p.Declaration:
    hint = tr(
        '"strongest" for the strongest earthquake of the last 24 hours, unless you give a file or a layer. "latest" '
        "for the newest, or an event id such as 20260728162718. Only this uses the network."
    )
    parameter = p.text("JMA_EVENT", tr("Download from JMA"), hint=hint)
    if strongest_in_dialog:
        parameter.setGuiDefaultValueOverride(STRONGEST)
    return parameter


def downloads_report(given: ParameterReader) -> bool:
    """Whether ``JMA_EVENT`` is used. "strongest", which a dialog starts with, gives way to files and to a layer."""
    if not given.given("JMA_EVENT"):
        return False
    has_own_data = any(given.given(name) for name in ("FILES", "FOLDER", "INPUT"))
    return not (has_own_data and plain(given.text("JMA_EVENT")).lower() == STRONGEST)


def jma_site(monitor: Monitor, folder: Path | None = None) -> JmaSite:
    """At the addresses of Processing's options."""
    reports, stations = (setting(name) or usual for name, usual in JMA_ADDRESSES.items())
    return JmaSite(reports, stations, monitor, folder)


def station_list_parameter() -> p.Declaration:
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
    monitor: Monitor,
    listed: Sequence[ListedStation] = (),
) -> tuple[list[Event], int]:
    """As ``read_events``, from ``FILES``, ``FOLDER``, ``JMA_EVENT`` and ``STATION_LIST``, or else ``listed``.

    Each event gets its ``others`` from JMA's list, if that was downloaded or is one of ``FILES``.
    """
    paths = [run.path("STATION_LIST")] if run.given("STATION_LIST") else []
    recent: list[RecentEarthquake] = []
    if downloads_report(run):
        wanted = wanted_event(run.text("JMA_EVENT"))
        site = jma_site(run)
        recent = site.recent()
        paths += site.reports(choose_earthquake(wanted, recent, time.time(), run))
        if add_silent is not False and not (run.given("STATION_LIST") or listed):
            paths += site.station_list()
    if run.given("FOLDER") or run.given("FILES") or not downloads_report(run):
        for path in run.input_paths():
            in_file = _report_list(path)
            if in_file is None:
                paths.append(path)
            elif not recent:
                recent = in_file
    events, found = read_events(paths, selection, skipped, monitor, add_silent, listed)
    for event in events:
        event.others = jma_list.others_around(event.origin, recent)
    return events, found


def _report_list(path: Path) -> list[RecentEarthquake] | None:
    """None unless the file is JMA's list of recent reports, and can be read."""
    try:
        with path.open("rb") as stream:
            head = stream.read(2000)
        if jma_list.starts_like_report_list(head):
            return jma_list.read_report_list(read_json(read_bytes(path)))
    except (OSError, FormatError):
        return None
    return None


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
        OBSERVER_FIELD: [BY_JMA if event.origin.is_jma_report else item.observer for event, item in zip(owners, items)],
        "name_en": [item.name_en for item in items],
    }
    return Features.points([item.lon for item in items], [item.lat for item in items], columns)


def observers_of(features: Features) -> list[str]:
    """Who observed each row: ``BY_JMA``, another agency, or nothing for the user's own."""
    if features.find(OBSERVER_FIELD):
        return features.texts(OBSERVER_FIELD)
    if all(map(features.find, _SCENARIO_FIELDS)):
        return [BY_SCENARIO] * len(features)
    if not (features.find("ev_from") and features.find("station")):
        return [""] * len(features)
    # A layer of 0.3.0 or earlier names only a report's provider. The bulletin is known by its station codes.
    providers = features.texts("ev_from")
    if not any(providers) and all(map(_BULLETIN_CODE.fullmatch, features.texts("station"))):
        return [BY_JMA] * len(features)
    return [BY_JMA if Origin(provider=provider).is_jma_report else "" for provider in providers]


def origin_of(features: Features) -> Origin:
    """What a layer from ``observation_layer`` says of its earthquake. Whatever its rows disagree on is left out."""
    facts: dict[str, Any] = {}
    for field, name in {"event": "name", **ORIGIN_FIELDS}.items():
        if features.find(field) and len(texts := set(features.texts(field)) - {""}) == 1:
            is_number = isinstance(getattr(Origin, name), float)
            facts[name] = float(np.fmax.reduce(features.numbers(field))) if is_number else texts.pop()
    flags = set(features.texts("ev_flag")) if features.find("ev_flag") else set()
    facts["is_scenario"] = BY_SCENARIO in observers_of(features)
    # One row of a drill makes the whole a drill.
    return Origin(**{**facts, "flag": min(flags & {DRILL, TEST}, default=facts.get("flag", ""))})
