"""The audit of the sheets from boring logs on the sample town, and that it catches false statements."""

import re
from copy import deepcopy

import pytest
from toolbox import run

from scripts.audit_logs import make_sheets, towns_with_logs


@pytest.fixture(scope="module")
def sheets(sample, tmp_path_factory):
    """In English from a scenario, and in Japanese from one PGA."""
    folder = tmp_path_factory.mktemp("logs")
    given = {"INPUT": str(folder / "points.gpkg"), "LAYERS": str(folder / "layers.gpkg")}
    run("importborings", FOLDER=sample["TOWN_BORINGS"], OUTPUT=given["INPUT"], OUTPUT_LAYERS=given["LAYERS"])
    town = towns_with_logs(sample["BASE_DATA"], given["INPUT"], 20)[0]
    given.update(BASE_DATA=sample["BASE_DATA"], CELL_SIZE=100)
    return [
        make_sheets(town, {**given, "LANGUAGE": language}, tmp_path_factory.mktemp("town"), run, pga)
        for language, pga in ((1, None), (2, 200))
    ]


def test_every_statement_is_true_in_both_languages(sheets):
    assert [own.faults() for own in sheets] == [[], []]


@pytest.mark.parametrize(
    "number", [r"the (\d)", r"About (\d)", r"AVS30 of about (\d)", r"above 5 at (\d)", r"likely: (\d)"]
)
def test_a_false_number_is_caught(sheets, number):
    false = deepcopy(sheets[0])
    for page in (false.ground[0], false.liquefaction[0]):
        page.finding = re.sub(number, lambda found: f"{found[0][:-1]}1{found[1]}", page.finding)
    assert false.faults()


def test_people_that_the_table_lost_are_caught(sheets):
    false = deepcopy(sheets[0])
    false.ground[1].people = 10**7
    assert "the census" in false.faults()[0]
