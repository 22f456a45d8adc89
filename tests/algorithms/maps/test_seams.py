"""A field and a scale that the source knows nothing of go through Paint, Count and Tell to a sheet."""

import math
from dataclasses import replace

import numpy as np
import pytest
from briefings import sheet_text
from qgis.core import QgsCoordinateTransformContext, QgsLayoutItemLabel, QgsProject
from scipy.stats import norm

from seismic_intensity.algorithms.maps._count import count_views
from seismic_intensity.algorithms.maps._paint import paint_views
from seismic_intensity.algorithms.maps._read.area import View
from seismic_intensity.algorithms.maps._read.subject import Subject
from seismic_intensity.algorithms.maps._tell import tell
from seismic_intensity.core.estimate import Estimate
from seismic_intensity.core.monitor import DEFAULT_MONITOR as QUIET
from seismic_intensity.core.origin import Origin
from seismic_intensity.core.places.marks import StationMarks
from seismic_intensity.core.scale import JMA, IntensityClass, IntensityScale
from seismic_intensity.core.shaking.field import FieldErrors, ShakingField
from seismic_intensity.gis import Grid
from seismic_intensity.gis.areas.people import People
from seismic_intensity.gis.coordinates import wgs84
from seismic_intensity.gis.sheet.drawing import drawn_pages
from seismic_intensity.gis.sheet.export import export_pdf
from seismic_intensity.gis.sheet.layout import sheet_layout
from seismic_intensity.reports.sheet.forms.report import sheet_report

CONTEXT = QgsCoordinateTransformContext()
GRID = Grid(wgs84(), 138.0, 36.4, 0.01, 0.01, 40, 40)
STDDEV = 0.3
LIGHTS = (
    IntensityClass(0, "green", -math.inf, 4.0, "#00ff00", "#ccffcc"),
    IntensityClass(1, "amber", 4.2, 4.7, "#ffcc00", "#ffcc00"),
    IntensityClass(2, "red", 5.2, 5.7, "#ff0000", "#aa0000"),
)
TRAFFIC = IntensityScale(LIGHTS, LIGHTS[1], LIGHTS[2], LIGHTS[2], title=lambda: "Traffic light")


class Slope(ShakingField):
    """It rises from 4 in the west to 6 in the east, and is wrong by the same amount everywhere."""

    def __init__(self, scale):
        self.scale = scale

    def estimate(self, locations, *, with_variance):
        return Estimate(4 + 5 * (locations.lon - 138), np.full(len(locations), STDDEV**2))

    def errors(self, locations, count, generator):
        level = norm.ppf((np.arange(count) + 0.5) / count)
        return FieldErrors(np.outer(level, np.ones(len(locations))), np.zeros(len(locations)))


def told(scale):
    lon, lat = (part.ravel() for part in np.meshgrid(*GRID.centres(GRID.whole)))
    people = People(lon, lat, np.full((1, len(lon)), 100.0))
    subject = Subject(Origin(), StationMarks.none(), View(GRID, people=people), CONTEXT)
    field = Slope(scale)
    paintings = paint_views(subject, field, QUIET, with_stddev=False)
    impact = count_views(subject, field, paintings, 1, QUIET)
    return impact, tell(subject, field, paintings, impact)


def people_above(start, shift=0.0):
    return 4000 * norm.sf(start, np.linspace(4.025, 5.975, 40) + shift, STDDEV).sum()


@pytest.mark.parametrize(("scale", "name"), [(JMA, "5 Lower"), (TRAFFIC, "red")])
def test_a_field_and_a_scale_of_ones_own_make_a_sheet_with_counts(scale, name, tmp_path):
    impact, mapped = told(scale)
    expected, low, high = (
        part[0, scale.counted.index(scale.warned_from.index)] for part in impact.mapped.people.ranges
    )
    start = scale.warned_from.start
    assert expected == pytest.approx(people_above(start), rel=1e-4)
    for end, shift in ((low, -1.645 * STDDEV), (high, 1.645 * STDDEV)):
        assert end == pytest.approx(min(160_000, 80_000 * (6 + shift - start)), abs=4000)
    (page,) = mapped.sheet.pages
    assert f"people are estimated to live where it reached {name} or more" in page.finding
    assert {row[0] for row in page.tables[1].rows} <= set(map(scale.label, range(len(scale))))
    assert len(mapped.sheet.colours) == len(scale)

    export_pdf(tmp_path / "sheet.pdf", drawn_pages(mapped, tmp_path, CONTEXT))
    printed = sheet_text(tmp_path / "sheet.pdf")
    assert "".join(page.finding.split()) in printed
    assert ("Lower" in printed) == (scale is JMA) and ("amber" in printed) == (scale is TRAFFIC)


def test_the_report_has_every_word_of_the_sheet():
    sheet = told(JMA)[1].sheet
    page = replace(sheet.pages[0], notices=["Mind the gap."], banner="A drill.")
    html = sheet_report(replace(sheet, pages=[page]), lambda report: None).html().replace("&#x27;", "'")
    cells = [cell for table in page.tables for row in table.rows for cell in row]
    assert all(text in html for text in (page.finding, page.banner, page.tsunami, *page.notices, *page.notes, *cells))


def test_in_a_layout_to_edit_a_paragraph_is_one_label(tmp_path):
    mapped = told(JMA)[1]
    notice = " ".join(["A notice that takes several lines."] * 12)
    sheet = replace(mapped.sheet, pages=[replace(mapped.sheet.pages[0], notices=[notice])])
    project = QgsProject()
    layout = sheet_layout(project, drawn_pages(mapped._replace(sheet=sheet), tmp_path, CONTEXT), is_for_editing=True)
    (text,) = [
        item.text() for item in layout.items() if isinstance(item, QgsLayoutItemLabel) and "notice" in item.text()
    ]
    assert text.count("\n") > 1 and text.replace("\n", " ") == notice
