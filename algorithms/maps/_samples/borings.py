"""Boring logs at the city's survey sites, and one ward's own."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from ....core.i18n import tr
from ....core.site.boring_log import BoringLog
from ....core.synthetic.borings import boring_logs, town_logs
from ....core.synthetic.city import City
from ....formats.borings.writing import log_xml
from ...framework import parameters as p


def results() -> list[p.Declaration]:
    return [
        p.path_result("BORINGS", tr("Folder of boring logs"), is_folder=True),
        p.path_result("TOWN_BORINGS", tr("Folder of one ward's own boring logs"), is_folder=True),
    ]


def write(city: City, folder: Path) -> dict[str, Path]:
    return {
        "BORINGS": _write_logs(folder / "borings", boring_logs(city)),
        "TOWN_BORINGS": _write_logs(folder / "town_borings", town_logs(city)),
    }


def _write_logs(folder: Path, logs: Iterable[BoringLog]) -> Path:
    folder.mkdir()
    for log in logs:
        (folder / f"{log.name}.XML").write_bytes(log_xml(log, "SYNTHETIC 合成データ"))
    return folder
