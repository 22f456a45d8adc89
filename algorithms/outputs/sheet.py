"""The sheet as a tool's output."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsProcessingContext

from ...core.errors import InputError
from ...core.i18n import in_language, tr
from ...gis.files.staging import is_locked, unused_name
from ...gis.sheet.content import MappedSheet
from ...gis.sheet.drawing import DrawnPage, drawn_pages
from ...gis.sheet.export import characters_on, export_pdf, export_pictures, is_page, page_path
from ...gis.sheet.lettering import japanese_font, shortened
from ...gis.sheet.pictures import map_pictures
from ...gis.window.kept_sheet import keep_sheet, saved_pages
from ...gis.window.layer_group import is_in_window, lasting_folder, offer_file
from ...gis.window.main_thread import on_main_thread
from ...gis.window.replacing import earthquake_key
from ...reports.sheet.forms.phone_page import phone_page
from ..framework import Run, parameters as p

_HTML = (".html", ".htm")


def language_parameter() -> p.Declaration:
    return p.choice(
        "LANGUAGE", tr("Language of the sheet"), {"auto": tr("As QGIS"), "en": "English", "ja": "日本語"}, advanced=True
    )


def phone_page_output() -> p.Declaration:
    hint = tr("The sheet once more, as one HTML file that needs no network.")
    return p.file_output("PHONE_PAGE", tr("Page for a phone"), "html", by_default=False, advanced=True, hint=hint)


def check_sheet_path(run: Run) -> None:
    """Before the work."""
    if run.given("SHEET") and Path(run.destination("SHEET")).suffix.lower() not in ("", ".pdf", ".png", *_HTML):
        raise InputError(tr("The sheet can be HTML, a PDF or a PNG. End its name in .html, .pdf or .png."))


@contextmanager
def working_folder() -> Iterator[Path]:
    folder = Path(tempfile.mkdtemp())
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def write_sheet(run: Run, mapped: MappedSheet, outputs: Sequence[str] = ("SHEET",)) -> None:
    """Write each of ``outputs`` as one PDF, one HTML file, or PNGs. In the window the project gets the layout too."""
    has_japanese_font = on_main_thread(japanese_font, run) is not None
    with working_folder() as folder:
        with in_language(run.choice("LANGUAGE")):
            drawn = drawn_pages(mapped, folder, run.transform_context)
        for output in outputs:
            run.check()
            _write_file(run, output, mapped, drawn)
        if "SHEET" in outputs and is_in_window(run.context.project()):
            _keep_afterwards(run, mapped, drawn, folder)
    if not has_japanese_font and any(character >= "\u3000" for character in characters_on(drawn)):
        run.warn(
            tr(
                "No font with Japanese was found, so some of the sheet's text may be missing. Install one, such as "
                "Noto Sans CJK."
            )
        )


def _write_file(run: Run, output: str, mapped: MappedSheet, drawn: list[DrawnPage]) -> None:
    path = run.output_file(output)
    if output == "PHONE_PAGE" or path.suffix.lower() in _HTML:
        pictures = on_main_thread(lambda: map_pictures(drawn), run)
        with in_language(run.choice("LANGUAGE")):
            path.write_text(phone_page(mapped.sheet, pictures), encoding="utf-8", errors="replace")
    elif path.suffix.lower() == ".png":
        _write_pictures(run, path, drawn)
    else:
        on_main_thread(lambda: export_pdf(path, drawn), run)


def _write_pictures(run: Run, staged: Path, drawn: list[DrawnPage]) -> None:
    """Later pages are written beside the first, and move to their destination with it."""
    first = Path(run.results["SHEET"])
    paths = [staged]
    for number in range(2, len(drawn) + 1):
        wanted = page_path(first, number)
        path = wanted
        if wanted.exists() and (not is_page(wanted, number) or is_locked(wanted)):
            path = unused_name(wanted, set())
            run.warn(tr("{path} is another file or is in use, so it is left as it is.", path=wanted))
        run.info(tr("Page {number} of the sheet: {path}", number=number, path=path))
        paths.append(staged.with_name(path.name))
    on_main_thread(lambda: export_pictures(paths, drawn), run)

    # An earlier run's next page would pass for this sheet's.
    stale = page_path(first, len(drawn) + 1)
    if is_page(stale, len(drawn) + 1):
        if is_locked(stale):
            run.warn(tr("{path} is a page of an earlier sheet, and is in use. Close it and delete it.", path=stale))
        else:
            run.afterwards.append(lambda _: stale.unlink(missing_ok=True))


def _keep_afterwards(run: Run, mapped: MappedSheet, drawn: list[DrawnPage], folder: Path) -> None:
    first = mapped.sheet.pages[0]
    name = shortened(" ".join(f"{first.title} {first.subtitle}".split()), 150)
    destination = run.results["SHEET"]
    # Only a briefing is brought up to date. One earthquake can have many other maps.
    key = earthquake_key(mapped.maps[0].origin, "sheet") if run.tool.name() == "briefing" else ""
    # The working folder is gone by then, and a failed run must leave nothing behind.
    rasters = {path: path.read_bytes() for path in folder.iterdir()}

    def keep(context: QgsProcessingContext) -> None:
        lasting = lasting_folder()
        for path, content in rasters.items():
            (lasting / path.name).write_bytes(content)
        keep_sheet(context.project(), name, saved_pages(drawn, lasting), key)
        offer_file(tr("The sheet is ready"), destination)

    run.afterwards.append(keep)
