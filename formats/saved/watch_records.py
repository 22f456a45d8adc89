"""The JSON files of a watch's folder. Keys that release 0.3.0 did not write may be missing, and it passes them over."""

from __future__ import annotations

from math import isfinite, nan
from pathlib import Path
from typing import Any

from ...core.errors import FormatError
from ...core.jma.watch import Gap, MadeSheet, OwedSheet, Setback, WatchState
from ...core.origin import Origin
from ..whole import replacing
from .envelope import reading_saved, write_saved

VERSION = 1
#: Release 0.3.0 did not note which inputs a sheet was made without.
_MAY_HAVE_DROPPED = ("BASE_DATA", "FOCUS", "FACILITIES")


def write_state(path: Path, state: WatchState) -> None:
    setbacks = {
        work: {"subject": item.subject, "reason": item.reason, "tries": item.tries, "again": item.again}
        for work, item in state.setbacks.items()
    }
    body = {
        "heard": state.heard,
        "failed_looks": state.failed_looks,
        "trouble": state.trouble,
        "setbacks": setbacks,
        "watched": state.watched,
        "gaps": [{"start": gap.start, "end": gap.end} for gap in state.gaps],
        "settled": None if state.settled is None else sorted(state.settled),
    }
    write_record(path, "watch", body)


def read_state(path: Path) -> WatchState:
    with reading_saved(path, "watch", VERSION) as document:
        settled = document.get("settled")
        return WatchState(
            heard=_moment(document["heard"]),
            failed_looks=int(document["failed_looks"]),
            trouble=str(document["trouble"]),
            setbacks={
                work: Setback(str(item["subject"]), str(item["reason"]), int(item["tries"]), float(item["again"]))
                for work, item in document["setbacks"].items()
            },
            watched=_moment(document.get("watched", document["heard"])),
            settled=None if settled is None else set(_texts(settled)),
            gaps=[Gap(_moment(gap["start"]), float(gap["end"])) for gap in document.get("gaps", [])],
        )


def write_sheet(path: Path, sheet: MadeSheet) -> None:
    body = {
        "origin": _origin_document(sheet.origin),
        "highest_class": sheet.highest_class,
        "number": sheet.number,
        "path": sheet.path,
        "made": sheet.made,
        "reports": sheet.reports,
        "finding": sheet.finding,
        "tsunami": sheet.tsunami,
        "left_out": sheet.left_out,
        "warnings": sheet.warnings,
        "shaken": sheet.shaken,
        "lacking": sheet.lacking,
        "dropped": sheet.dropped,
        "changes": sheet.changes,
    }
    write_record(path, "watch-sheet", body)


def read_sheet(path: Path) -> MadeSheet | None:
    """None if it is missing or damaged."""
    try:
        with reading_saved(path, "watch-sheet", VERSION) as document:
            return MadeSheet(
                origin=_origin(document["origin"]),
                highest_class=str(document["highest_class"]),
                number=int(document["number"]),
                path=str(document["path"]),
                made=float(document["made"]),
                reports=_texts(document["reports"]),
                finding=str(document["finding"]),
                tsunami=str(document["tsunami"]),
                left_out=_texts(document["left_out"]),
                warnings=_texts(document["warnings"]),
                shaken=_texts(document["shaken"]),
                lacking=_texts(document["lacking"]),
                dropped=_texts(document.get("dropped", _MAY_HAVE_DROPPED if document["left_out"] else [])),
                changes=str(document.get("changes", "")),
            )
    except FormatError:
        return None


def write_owed(path: Path, owed: OwedSheet) -> None:
    body = {
        "origin": _origin_document(owed.origin),
        "highest_class": owed.highest_class,
        "has_stations": owed.has_stations,
    }
    write_record(path, "watch-owed", body)


def read_owed(path: Path) -> OwedSheet | None:
    """None if it is missing or damaged."""
    try:
        with reading_saved(path, "watch-owed", VERSION) as document:
            origin = _origin(document["origin"])
            return OwedSheet(origin, str(document["highest_class"]), bool(document["has_stations"]))
    except FormatError:
        return None


def write_record(path: Path, kind: str, body: dict[str, Any]) -> None:
    with replacing(path) as part:
        write_saved(part, kind, VERSION, body)


def _origin_document(origin: Origin) -> dict[str, Any]:
    return {
        "name": origin.name,
        "time": origin.time,
        "magnitude_type": origin.magnitude_type,
        "region": origin.region,
        "region_en": origin.region_en,
        "flag": origin.flag,
        "serial": origin.serial,
        "issued": origin.issued,
        "magnitude": origin.magnitude if isfinite(origin.magnitude) else None,
    }


def _origin(document: dict[str, Any]) -> Origin:
    return Origin(
        name=str(document["name"]),
        time=str(document["time"]),
        magnitude_type=str(document["magnitude_type"]),
        region=str(document["region"]),
        region_en=str(document["region_en"]),
        flag=str(document["flag"]),
        serial=str(document["serial"]),
        issued=str(document["issued"]),
        magnitude=nan if document["magnitude"] is None else float(document["magnitude"]),
    )


def _moment(value: Any) -> float | None:
    return None if value is None else float(value)


def _texts(values: Any) -> list[str]:
    return [str(value) for value in values]
