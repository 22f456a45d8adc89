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

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.i18n import in_language, tr
from ..core.measures import Measure
from ..core.shaking.impact import Impact
from ..core.source.fault import Fault
from ..gis import styles
from ..gis.contours import Classes
from ..gis.grid import Box
from ..gis.jma_site import profile_folder
from ..gis.layer_group import is_in_window, offer_file
from ..gis.main_thread import on_main_thread
from ..gis.sheet.layers import SheetLayer, sheet_maps
from ..gis.sheet.layout import SUFFIXES, export_sheet, keep_sheet
from ..gis.sheet.page import japanese_font
from ..gis.zones import Zones
from ..reports.finding import Trust, value_text
from ..reports.sheet_text import sheet_text
from .framework import Run, parameters as p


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


def write_sheet(
    run: Run,
    raster: Path,
    values: Array,
    shown: Box,
    impact: Impact,
    trust: Trust,
    zones: Zones | None,
    fault: Fault | None,
) -> None:
    """``raster`` is a working copy of the map, ``values`` its cells, and ``shown`` the part to show, in degrees."""
    with in_language(run.choice("LANGUAGE")):
        if impact.measure is not Measure.OTHER:
            impact = replace(impact, quantity=impact.measure.label)
        text = sheet_text(impact, trust, run.text("TITLE"))
        style: styles.Style = styles.intensity_raster
        if impact.measure is not Measure.INTENSITY:
            classes = Classes(impact.measure, values[np.isfinite(values)]).spanning(
                float(np.nanmin(values)), float(np.nanmax(values))
            )
            style = styles.stepped_raster(classes)
            labels = [f"{low:,g} – {value_text(high, impact.measure)}" for low, high, _ in classes]
            text = replace(text, classes=[(colour, label) for (*_, colour), label in zip(classes, labels)][::-1])
        layer = SheetLayer("raster", impact.quantity, style, path=raster)
        maps = sheet_maps(layer, shown, impact, zones.shapes if zones else [], fault, run.transform_context)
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
            layers = [replace(item, path=folder / "map.tif") if item is layer else item for item in maps.layers]
            keep_sheet(context.project(), text, replace(maps, layers=layers), folder / "layers.gpkg")
            offer_file(tr("The sheet is ready"), destination)

        run.afterwards.append(keep)
