"""Boring logs at the city's survey sites."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ....core.i18n import tr
from ....core.synthetic.borings import boring_logs
from ....core.synthetic.city import City
from ....formats.borings.writing import log_xml
from ...framework import parameters as p


def results() -> list[Any]:
    return [p.path_result("BORINGS", tr("Folder of boring logs"), is_folder=True)]


def write(city: City, folder: Path) -> dict[str, Path]:
    folder /= "borings"
    folder.mkdir()
    for log in boring_logs(city):
        (folder / f"{log.name}.XML").write_bytes(log_xml(log, "SYNTHETIC 合成データ"))
    return {"BORINGS": folder}
