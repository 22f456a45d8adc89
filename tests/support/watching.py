"""What the tests of the watch share."""

import re
from types import SimpleNamespace

from seismic_intensity.algorithms.outputs.handover import Told
from seismic_intensity.algorithms.outputs.unattended import Briefed
from seismic_intensity.core.places.standing import Standing
from seismic_intensity.reports.sheet.content import Page, Sheet

PDF = b"%PDF-1.4\n%%EOF\n"


def index(folder):
    return (folder / "index.html").read_text("utf-8")


def articles(folder):
    """The index's entries by their ids."""
    return dict(re.findall(r'<article id="(\d+)">(.*?)</article>', index(folder)))


def is_red(article):
    return 'class="alarm"' in article


def has_sheet(folder, article):
    """Whether an entry links to a whole sheet."""
    link = re.search(r'class="sheet" href="([^"]+)"', article)
    return bool(link) and b"%%EOF" in (folder / link[1].replace("%20", " ")).read_bytes()[-16:]


def blank_sheet(sheet, *_):
    """In place of a briefing, for tests of what the watch remembers and sends. Every such sheet says the same."""
    sheet.write_bytes(PDF)
    standing = Standing("", "", "", 4, {}, [], None, None, None)
    told = Told(Sheet([Page("Blank", sheet.stem, "It shook.", "")]), standing, "")
    return Briefed(SimpleNamespace(warnings=[], show=int), sheet, "It shook.", "", [], [], told)
