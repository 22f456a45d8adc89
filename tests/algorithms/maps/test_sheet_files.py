"""The files of a sheet of several pages."""

import subprocess

import jma
import pytest
from qgis.PyQt.QtGui import QImage
from toolbox import points, run


@pytest.fixture(scope="module")
def one_page(tmp_path_factory):
    return {"FILES": [jma.saved(tmp_path_factory.mktemp("report") / "report.json", jma.as_json(jma.report()))]}


@pytest.fixture
def two_pages(one_page):
    return {**one_page, "FACILITIES": points([138.0, 138.1], [36.0, 36.1], name=["School", "Hall"])}


def test_a_pdf_holds_both_pages(two_pages, tmp_path):
    run("briefing", **two_pages, SHEET=tmp_path / "sheet.pdf")
    text = subprocess.run(["pdftotext", tmp_path / "sheet.pdf", "-"], capture_output=True, encoding="utf-8").stdout
    first, second, _ = text.split("\f")
    assert "1/2" in first.replace(" ", "") and "School" in second


def test_a_second_picture_comes_and_goes_with_its_page(one_page, two_pages, tmp_path, capfd):
    run("briefing", **two_pages, SHEET=tmp_path / "sheet.png")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["sheet.png", "sheet_2.png"]
    image = QImage(str(tmp_path / "sheet_2.png"))
    assert image.height() / image.width() == pytest.approx(297 / 210, abs=0.002)
    run("briefing", **one_page, SHEET=tmp_path / "sheet.png")
    assert list(tmp_path.iterdir()) == [tmp_path / "sheet.png"]
    assert "ERROR" not in capfd.readouterr().err


def test_another_file_of_the_second_pages_name_is_left_alone(one_page, two_pages, tmp_path):
    (tmp_path / "sheet_2.png").write_text("The user's own.")
    run("briefing", **one_page, SHEET=tmp_path / "sheet.png")
    results = run("briefing", **two_pages, SHEET=tmp_path / "sheet.png")
    assert (tmp_path / "sheet_2.png").read_text() == "The user's own."
    assert "left as it is" in results.warnings and (tmp_path / "sheet_2_2.png").is_file()
