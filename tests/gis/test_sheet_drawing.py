"""The drawing of the sheet, from generated content: nothing overlaps or is cut, and a grey copy can be read."""

import re
import subprocess
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsLayoutItemMap, QgsPointXY, QgsProject, QgsRectangle
from qgis.PyQt.QtGui import QColor, QImage

from seismic_intensity.core.i18n import in_language
from seismic_intensity.core.japan.prefectures import in_japanese
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.origin import Origin
from seismic_intensity.core.places.marks import StationMarks
from seismic_intensity.core.scale import JMA
from seismic_intensity.gis import Grid
from seismic_intensity.gis.areas import land
from seismic_intensity.gis.coordinates import wgs84
from seismic_intensity.gis.sheet import palette, symbols
from seismic_intensity.gis.sheet.arrangement import PRINTED
from seismic_intensity.gis.sheet.content import MapContent, MapLabel, MappedSheet, MapPoints
from seismic_intensity.gis.sheet.drawing import drawn_pages
from seismic_intensity.gis.sheet.export import export_pdf, export_pictures
from seismic_intensity.gis.sheet.lettering import Lettering, japanese_font
from seismic_intensity.gis.sheet.map.names import NEVER, NamePlacer
from seismic_intensity.gis.window.kept_sheet import keep_sheet, saved_pages
from seismic_intensity.reports.sheet.content import Notes, Page, Sheet, Table

PLAIN = Page("Title", "Subtitle", "A finding.", "Intensity", notes=Notes("A note."))
COLOURS = [item.sheet_colour for item in JMA.classes]
CALM_COLOURS = [item.calm_colour or item.sheet_colour for item in JMA.classes]
WORDS = {
    "en": (
        "Synthetic Minami-ku",
        "120,000 (80,000 to 170,000)",
        "About 120,000 people (80,000 to 170,000) are estimated to live where it was 6 Lower or more. ",
    ),
    "ja": (
        "架空長野西町",
        "約12万（8万～17万）",
        "栃木県と群馬県の山あいでは、1月15日に約12万人が強い揺れにあったと推計されます。",
    ),
}


def marks(lon=(), lat=(), values=()):
    """A station without a value was not received."""
    values = np.array(values, float)
    return replace(
        StationMarks.none(),
        lon=np.array(lon, float),
        lat=np.array(lat, float),
        values=values,
        is_not_received=np.isnan(values),
        observers=["JMA"] * len(values),
    )


def content(lon=138.2, lat=36.2, half=0.4, value=None, **others):
    """By default inland, and falling from class 7 at the centre to class 3."""
    grid = Grid(wgs84(), lon - 2 * half, lat + 2 * half, half / 40, half / 40, 160, 160)
    x, y = np.meshgrid(*grid.centres(grid.whole))
    values = np.maximum(7 - 4 * np.hypot(x - lon, y - lat) / half, 3.0) if value is None else np.full(x.shape, value)
    shown = (lon - half, lat - half, lon + half, lat + half)
    return replace(MapContent(grid, values, Measure.INTENSITY, shown, Origin(), marks(), []), **others)


def masked(given, shapes):
    x, y = np.meshgrid(*given.grid.centres(given.grid.whole))
    is_inside = land.is_within(shapes, given.grid.box, x.ravel(), y.ravel()).reshape(x.shape)
    return replace(given, values=np.where(is_inside, given.values, np.nan))


def rectangle(*box):
    return QgsGeometry.fromRect(QgsRectangle(*box))


def draw_pages(pages, folder):
    texts, maps = zip(*pages)
    mapped = MappedSheet(Sheet(texts, palette.class_colours(maps)), maps)
    return drawn_pages(mapped, folder, QgsCoordinateTransformContext())


def draw(folder, *maps):
    return draw_pages([(PLAIN, own) for own in maps], folder)


def layers(drawn_map):
    return {layer.key: layer for layer in drawn_map.layers}


def legend(page):
    return {entry.label for entry in (*page.main.entries, *page.inset.entries)}


def picture(folder, given):
    """The page, and a function from a position to the colour that is printed there."""
    (page,) = draw(folder, given)
    export_pictures([folder / "sheet.png"], [page])
    image = QImage(str(folder / "sheet.png"))
    view = page.main.view

    def colour_at(lon, lat):
        x, y = (view.in_frame(np.array([(lon, lat)]))[0] + view.frame[:2]) * image.width() / 210
        return image.pixelColor(int(x), int(y)).name()

    return page, colour_at


def full_pages(language):
    """As much of everything as a page is meant to hold."""
    town, count, sentence = WORDS[language]
    random = np.random.default_rng(1)
    zones = Table(town, [town] * 6, [[town, *["6+"] * 4, count]] * 12, [9, 8, 7, 6, 5, 4, 3, 2, 1, 0, -1, -1], sentence)
    totals = Table(town, [town] * 5, [["6+", "12", count, count, count]] * 6, [9, 8, 7, 6, 5, 4])
    facilities = Table(town, [town] * 5, [[str(number), town, town, "6+", count] for number in range(1, 11)], [8] * 10)
    first = Page(
        town, town, sentence * 7, town, [zones, totals], Notes(sentence, sentence * 2, sentence * 2), town, sentence
    )
    first = replace(first, is_tsunami_urgent=True, notices=[sentence] * 4)
    second = replace(first, banner="", is_tsunami_urgent=False, notices=[sentence], tables=[zones, totals, facilities])
    places = random.normal((138.2, 36.2), 0.15, (25, 2))
    sites = random.normal((138.2, 36.2), 0.001, (10, 2))
    whole = content(
        origin=Origin(lon=138.25, lat=36.15),
        marks=marks(*places.T, [*random.uniform(4, 6.7, 24), np.nan]),
        labels=[MapLabel(f"{town}{number}", *place) for number, place in enumerate(places)],
        focus=[rectangle(138.15, 36.17, 138.25, 36.23)],
    )
    own = replace(
        whole,
        shown=(138.14, 36.16, 138.26, 36.24),
        listed_facilities=[MapLabel(str(number), *place) for number, place in enumerate(sites, 1)],
        other_facilities=random.normal((138.2, 36.2), 0.02, (50, 2)),
        step_edges=(6.7, 6.9),
    )
    return [(first, whole), (second, own)]


def pdf_text(path, page, *options):
    command = ["pdftotext", "-f", str(page), "-l", str(page), *options, path, "-"]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


@pytest.mark.parametrize("language", ["en", "ja"])
def test_on_full_pages_no_text_overlaps_or_is_cut(tmp_path, language):
    if language == "ja" and japanese_font() is None:
        pytest.skip("no font with Japanese is installed")
    pages = full_pages(language)
    with in_language(language):
        drawn = draw_pages(pages, tmp_path)
    export_pdf(tmp_path / "sheet.pdf", drawn)
    for number, (page, (text, _)) in enumerate(zip(drawn, pages), 1):
        # Common kanji must not turn into radicals either.
        printed = "".join(pdf_text(tmp_path / "sheet.pdf", number, "-raw").split())
        assert "".join(text.finding.split()) in printed
        assert printed.count("".join(WORDS[language][1].split())) >= 30
        assert min(line.lettering.points for line in page.block.lines) >= 5

        found = re.findall(
            r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"', pdf_text(tmp_path / "sheet.pdf", number, "-bbox")
        )
        boxes = np.array(found, float) * 25.4 / 72
        assert (boxes[:, :2] > (PRINTED.left - 0.5, PRINTED.top - 1)).all()
        assert (boxes[:, 2:] < (PRINTED.right + 0.5, PRINTED.bottom + 1)).all()
        frame = page.main.view.frame
        is_on_map = (boxes[:, 0] < frame.right) & (boxes[:, 3] > frame.top) & (boxes[:, 1] < frame.bottom)
        assert (boxes[is_on_map, 1] > frame.top - 0.5).all() and (boxes[is_on_map, 3] < frame.bottom + 0.5).all()
        # The names on the map are there twice, for their halo.
        boxes = boxes[~is_on_map]
        shared = np.minimum(boxes[:, None, 2:], boxes[:, 2:]) - np.maximum(boxes[:, None, :2], boxes[:, :2])
        assert len(boxes) > 120 and (shared > (0.3, 1)).all(axis=2).sum() == len(boxes)
        assert frame.height >= 55
    assert layers(drawn[1].main)["numbers"].features.texts("name") == [str(number) for number in range(1, 11)]


def test_the_map_gives_way_to_the_words_which_stay_readable(tmp_path):
    full = full_pages("en")[0]
    plain, crowded = draw_pages([(PLAIN, full[1]), full], tmp_path)
    assert plain.main.view.frame.height >= 150 > crowded.main.view.frame.height >= 70
    frame = crowded.main.view.frame
    assert min(line.lettering.points for line in crowded.block.lines if line.frame.top < frame.top) >= 8


def test_an_urgent_tsunami_is_a_dark_band_at_the_top_and_a_calm_one_is_not(tmp_path):
    texts = [replace(PLAIN, tsunami="Words on a tsunami.", is_tsunami_urgent=urgent) for urgent in (True, False)]
    drawn = draw_pages([(text, content()) for text in texts], tmp_path)
    paths = [tmp_path / "urgent.png", tmp_path / "calm.png"]
    export_pictures(paths, drawn)
    greys = [
        np.mean(
            [palette.grey_level(image.pixelColor(x, y).name()) for x in range(90, 1560, 30) for y in (80, 110, 140)]
        )
        for image in (QImage(str(path)) for path in paths)
    ]
    assert greys[0] < 90 and greys[1] > 230
    assert all("Words on a tsunami." in [line.text for line in page.block.lines] for page in drawn)


def test_the_classes_keep_jmas_hues_and_darken_in_grey():
    greys = [palette.grey_level(colour) for colour in COLOURS]
    assert (np.diff(greys) < -5).all() and (np.diff(greys[4:]) < -20).all()
    assert (np.diff([palette.grey_level(colour) for colour in CALM_COLOURS[:4]]) < -15).all()
    for colours in (COLOURS, CALM_COLOURS):
        for own, official in zip(colours[1:], JMA.colours[1:]):
            assert abs(QColor(own).hue() - QColor(official).hue()) <= 15


def test_each_class_is_printed_in_its_colour_at_its_place(tmp_path):
    _, colour_at = picture(tmp_path, content())
    for index in range(4, 10):
        assert colour_at(138.2, 36.2 + (7 - JMA.middles[index]) / 10) == COLOURS[index]


def test_finer_steps_are_ordered_shades_named_to_a_tenth(tmp_path):
    (page,) = draw(tmp_path, content(step_edges=(5.5, 5.68, 5.72, 5.9)))
    assert [band.step for band in page.main.bands if band.step] == ["5.5–5.6", "5.7–5.8", "5.9"]
    assert (np.diff([palette.grey_level(band.colour) for band in page.main.bands]) < -5).all()
    # 5.695 is reported as 5.7.
    steps = [page.main.bands[index].step for index in palette.band_index(page.main.bands, np.array([5.694, 5.696]))]
    assert steps == ["5.5–5.6", "5.7–5.8"]


def test_the_legend_explains_what_is_drawn_and_no_more(tmp_path):
    plain = content(half=0.05, lon=137.9, value=4.0)
    far_and_unplaced = marks([137.9, 141, np.nan], [36.2, 38, np.nan], [4.0, np.nan, np.nan])
    near = marks([137.9, 137.91], [36.2, 36.21], [5.2, np.nan])
    bare, far, rich = draw(
        tmp_path,
        plain,
        replace(plain, marks=far_and_unplaced),
        replace(plain, marks=near, focus=[rectangle(137.88, 36.18, 137.92, 36.22)], focus_name="Synthetic town"),
    )
    assert legend(bare) == {"Area of the large map"} and [band.label for band in bare.main.bands] == ["4"]
    assert "Not received (5 Lower or more)" not in legend(far)
    assert legend(rich) >= {"Not received (5 Lower or more)", "Synthetic town", "Station, in its observed class"}
    assert [band.label for band in rich.main.bands] == ["4", "5 Upper"]


def test_an_own_reading_is_not_hidden_by_a_name_and_its_colour_is_in_the_legend(tmp_path):
    def reading(lon, index):
        return MapPoints("Own", np.array([lon]), np.array([36.2]), COLOURS[index], "square", 2.2, JMA.middles[index])

    labels = [MapLabel("Synthetic town", 138.22, 36.2)]
    page, colour_at = picture(tmp_path, content(value=4.0, labels=labels, points=[reading(141, 9), reading(138.2, 7)]))
    assert {colour_at(138.2 + shift, 36.2) for shift in np.linspace(-0.004, 0.004, 9)} == {COLOURS[7]}
    assert [band.label for band in page.main.bands] == ["4", "6 Lower"]


def test_the_ring_round_a_small_town_lies_over_the_stations(tmp_path):
    given = content(half=3, marks=marks([138.2], [36.2], [5.2]), focus=[rectangle(138.19, 36.19, 138.21, 36.21)])
    (page,) = draw(tmp_path, given)
    from_the_top = list(layers(page.main))
    assert from_the_top.index("focus") < from_the_top.index("stations")


def test_paint_ends_at_the_coast_and_a_missing_island_is_still_seen(tmp_path):
    """The world map lacks Tobishima, at 139.55 E 39.19 N, and its coast passes 39.0 N near 139.85 E."""
    given = content(139.75, 39.1, 0.3, value=5.2, marks=marks([139.55, 139.95, 139.95], [39.19, 39, 38.9], [5.2] * 3))
    given = masked(given, land.generous_land(given.grid.box, given.marks.lon, given.marks.lat))
    coast = land.world_shapes((139.5, 38.9999, 140.1, 39.0001)).geometries[0].boundingBox().xMinimum()
    page, colour_at = picture(tmp_path, given)
    assert np.isfinite(given.values[given.grid.cells_at(np.array([coast - 0.008]), np.array([39.0]))[1:]]).all()
    assert colour_at(coast + 0.006, 39) == colour_at(139.55, 39.1965) == COLOURS[6]
    assert colour_at(coast - 0.008, 39) == colour_at(139.55, 39.215) == symbols.SEA
    assert {"Land not on the base map", "Coast (approximate)"} <= legend(page)
    (without_stations,) = draw(tmp_path, replace(given, marks=marks()))
    assert "Land not on the base map" in legend(without_stations)


def test_a_map_without_a_mask_keeps_its_sea(tmp_path):
    _, colour_at = picture(tmp_path, content(139.75, 39.1, 0.3, value=5.2))
    assert colour_at(139.55, 39.1) == COLOURS[6]


def test_boundaries_give_the_coast_where_they_are_and_the_world_map_elsewhere(tmp_path):
    given = content(139.75, 39.1, 0.3, value=5.2)
    (world,) = land.world_shapes(given.grid.box).geometries
    zone = world.buffer(-0.02, 2).intersection(rectangle(139, 38, 141, 39.1))
    given = masked(replace(given, zones=[zone]), [world.buffer(0.015, 2)])
    page, colour_at = picture(tmp_path, given)
    assert colour_at(140.02, 38.9) == colour_at(140.04, 39.25) == COLOURS[6]
    assert {"Boundaries", "Coast (approximate)"} <= legend(page)
    (covered,) = draw(
        tmp_path, replace(given, zones=[land.world_shapes((138, 38, 142, 41)).geometries[0].buffer(-0.02, 2)])
    )
    assert "Coast (approximate)" not in legend(covered)


@pytest.mark.parametrize("far", [(142.2, 26.6), (-72.0, -35.0)])
def test_the_inset_holds_the_epicentre_the_strongest_station_and_the_focus(tmp_path, far):
    given = content(
        origin=Origin(lon=far[0], lat=far[1]),
        marks=marks([138.2, 124.2], [36.2, 24.4], [3.0, 6.7]),
        labels=[MapLabel("Far village", 124.2, 24.4)],
        focus=[rectangle(141.3, 43.0, 141.4, 43.1)],
    )
    (page,) = draw(tmp_path, given)
    inset = layers(page.inset)
    extent = QgsRectangle(*page.inset.view.extent)
    for key in ("inset_epicentre", "inset_stations", "inset_focus", "inset_frame", "inset_name"):
        (shape,) = inset[key].features.geometries
        assert extent.contains(shape.boundingBox())
    assert inset["inset_frame"].features.geometries[0].boundingBox().width() > 4 * page.inset.view.units_per_mm


@pytest.mark.parametrize(("lon", "lat", "half"), [(180.0, -16.7, 1.0), (-150.0, 0.0, 0.5), (138.2, 36.2, 0.002)])
def test_the_date_line_the_open_ocean_and_a_tiny_town_are_drawn(tmp_path, lon, lat, half):
    given = content(lon, lat, half, value=5.2, marks=marks([lon + half / 2 - 360 * (lon > 179)], [lat], [5.2]))
    (page,) = draw(tmp_path, given)
    assert len(layers(page.main)["stations"].features) == 1 and [band.label for band in page.main.bands] == ["5 Upper"]
    export_pdf(tmp_path / "sheet.pdf", [page])
    length, unit = re.search(r"([\d.]+) ?(k?m)\b", pdf_text(tmp_path / "sheet.pdf", 1)).groups()
    assert float(length) >= 1
    assert 12 < float(length) * {"m": 1, "km": 1000}[unit] / page.main.view.units_per_mm < 27


def test_crowded_names_and_numbers_never_overlap_or_leave_the_map():
    random = np.random.default_rng(2)
    for centre in ((75, 50), (3, 3)):
        placer = NamePlacer(150, 100, np.ones((1, 1), bool))
        placed = [placer.number(str(number), Lettering(7.5), np.array(centre, float)) for number in range(1, 11)]
        places = random.normal(centre, 15, (25, 2)).clip(1, 99)
        names = [placer.name("Synthetic town", Lettering(7), place, np.empty((0, 2)), NEVER) for place in places]
        placed += filter(None, names)
        assert len(placed) > 15
        for first, second in combinations(placed, 2):
            assert (np.abs(first.centre - second.centre) >= first.half + second.half).any()
        assert all((name.centre >= name.half).all() for name in placed)


@pytest.mark.parametrize(
    ("lon", "lat", "prefecture"),
    [
        (129.4, 28.3, "鹿児島県"),
        (128.95, 27.78, "鹿児島県"),
        (130.15, 32.16, "鹿児島県"),
        (130.1, 32.38, "熊本県"),
        (128.2, 26.72, "沖縄県"),
        (146.75, 43.79, "北海道"),
        (147.85, 45.12, "北海道"),
        (142.7, 47.2, "Sakhalin"),
    ],
)
def test_the_world_maps_islands_are_in_their_own_prefecture(lon, lat, prefecture):
    for reach in (0.01, 3):
        found = land.world_shapes((lon - reach, lat - reach, lon + reach, lat + reach), land.PROVINCES)
        names = found.texts("name")
        holding = [name for name, shape in zip(names, found.geometries) if shape.contains(QgsPointXY(lon, lat))]
        assert list(map(in_japanese, holding)) == [prefecture] and len(set(names)) == len(names)


def test_a_map_of_japan_names_no_foreign_province(tmp_path):
    (page,) = draw(tmp_path, content(144.5, 45.0, 2.5, value=3.0))
    assert layers(page.main)["provinces"].features.texts("name") == ["HOKKAIDO"]


def test_a_kept_layout_has_every_page_and_replaces_its_earthquakes_earlier_one(tmp_path):
    project = QgsProject()
    pages = saved_pages(draw(tmp_path, content(), content(half=0.05)), tmp_path)
    keep_sheet(project, "First", pages, "one")
    count = len(project.mapLayers())
    keep_sheet(project, "Other", pages[:1], "two")
    users = project.addMapLayer(pages[0].main.layers[0].opened(), addToLegend=False)
    project.layerTreeRoot().children()[1].addLayer(users)
    keep_sheet(project, "Later", pages, "one")
    keep_sheet(project, "Other", pages, "two")
    assert sorted(layout.name() for layout in project.layoutManager().layouts()) == ["Later", "Other"]
    assert len(project.mapLayers()) == 2 * count + 1 and project.layerTreeRoot().findLayer(users.id())
    layout = project.layoutManager().layoutByName("Later")
    maps = [item for item in layout.items() if isinstance(item, QgsLayoutItemMap)]
    assert sorted(item.page() for item in maps) == [0, 0, 1, 1]
    assert all(layer.isValid() and layer.providerType() != "memory" for item in maps for layer in item.layers())


def test_a_great_earthquakes_stations_leave_the_classes_to_be_seen(tmp_path):
    random = np.random.default_rng(0)
    lon, lat = random.uniform((138.0, 36.0), (138.4, 36.4), (3000, 2)).T
    values = np.where(random.random(3000) < 0.3, np.nan, 6.2)
    page, colour_at = picture(tmp_path, content(value=5.2, marks=marks(lon, lat, values)))
    seen = [colour_at(*spot) for spot in random.uniform((138.0, 36.0), (138.4, 36.4), (300, 2))]
    assert seen.count(COLOURS[JMA.class_of(5.2)]) > 0.75 * len(seen)
    assert "Not received (5 Lower or more); only some are shown" in legend(page)


@pytest.mark.parametrize("is_painted", [True, False])
def test_the_inset_stands_on_the_map_only_where_nothing_shook(tmp_path, is_painted):
    given = content() if is_painted else masked(content(), [rectangle(138.1, 36.1, 138.3, 36.3)])
    (page,) = draw_pages([(replace(PLAIN, notices=["A notice."] * 28), given)], tmp_path)
    frame = page.main.view.frame
    assert frame.height < 122 and (page.inset.view.frame.left >= frame.right) == is_painted
