"""The sheet as an output of ``briefing`` and ``mapsheet``."""

from __future__ import annotations

import shutil
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.i18n import in_language, tr
from ...gis.jma_site import profile_folder
from ...gis.layer_group import is_in_window, offer_file
from ...gis.main_thread import on_main_thread
from ...gis.raster_writing import RasterFile
from ...gis.sheet.content import SheetPage
from ...gis.sheet.layers import SheetMaps, sheet_maps
from ...gis.sheet.layout import SUFFIXES, export_sheet, keep_sheet
from ...gis.sheet.page import japanese_font
from ...reports.sheet_page import SheetText
from ..framework import Run, parameters as p


def language_parameter() -> Any:
    return p.choice(
        "LANGUAGE", tr("Language of the sheet"), {"auto": tr("As QGIS"), "en": "English", "ja": "日本語"}, advanced=True
    )


def check_sheet_path(run: Run) -> None:
    """Before the work."""
    if run.given("SHEET") and Path(run.destination("SHEET")).suffix.lower() not in ("", *SUFFIXES):
        raise InputError(tr("The sheet can be a PDF or a PNG. End its name in .pdf or .png."))


@contextmanager
def working_folder() -> Iterator[Path]:
    folder = Path(tempfile.mkdtemp())
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def write_sheet(run: Run, pages: list[SheetPage]) -> None:
    text, content = pages[0]
    with working_folder() as folder:
        raster = RasterFile(folder / "map.tif", content.grid, [text.legend_title], {})
        raster.write(content.grid.whole, np.ones(content.values.shape, bool), content.values.ravel())
        raster.finish(None)
        with in_language(run.choice("LANGUAGE")):
            maps = sheet_maps(folder / "map.tif", text.legend_title, content, run.transform_context)
        _export(run, folder / "map.tif", text, maps)


def _export(run: Run, raster: Path, text: SheetText, maps: SheetMaps) -> None:
    path = run.output_file("SHEET")
    on_main_thread(lambda: export_sheet(path, text, maps), run)
    if (
        on_main_thread(japanese_font, run) is None
        and not (text.finding + text.subtitle + str(text.zones.rows)).isascii()
    ):
        run.warn(
            tr(
                "No font with Japanese was found, so some of the sheet's text may be missing. Install one, such as "
                "Noto Sans CJK."
            )
        )
    if is_in_window(run.context.project()):
        content, destination = raster.read_bytes(), run.results["SHEET"]

        def keep(context: Any) -> None:
            folder = profile_folder(f"sheets/{uuid.uuid4().hex[:12]}")
            (folder / "map.tif").write_bytes(content)
            layers = [replace(item, path=folder / "map.tif") if item.key == "raster" else item for item in maps.layers]
            keep_sheet(context.project(), text, replace(maps, layers=layers), folder / "layers.gpkg")
            offer_file(tr("The sheet is ready"), destination)

        run.afterwards.append(keep)
