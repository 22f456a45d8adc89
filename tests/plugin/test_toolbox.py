"""Every tool can be found, filled in and looked up."""

import re
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from qgis.core import QgsProcessingContext
from recipes import TOOLS, algorithm

from scripts import check_parameters, reference, translations
from scripts.harness import checkout

from seismic_intensity.algorithms.framework.reader import ParameterReader
from seismic_intensity.gis.window.manual import build_manual
from seismic_intensity.reports.glossary import glossary


def help_file(tool):
    build_manual()
    return Path(url2pathname(urlparse(algorithm(tool).helpUrl()).path))


@pytest.mark.parametrize("tool", TOOLS)
def test_tags_help_and_a_short_dialog(tool):
    own = algorithm(tool)
    assert {word.isascii() for word in own.keywords.split()} == {True, False}
    assert set(own.keywords.split()) <= set(own.tags())
    assert len(help_file(tool).read_text("utf-8")) > 3000
    inputs = [item for item in own.parameterDefinitions() if not item.isDestination()]
    folded = [item for item in inputs if item.flags() & item.Flag.FlagAdvanced]
    assert len(inputs) - len(folded) <= 8
    assert set(own.folded.split()) <= {item.name() for item in folded}
    assert all(item.flags() & item.Flag.FlagOptional or item.defaultValue() is not None for item in folded)
    assert all(algorithm(name).displayName() in own.shortHelpString() for name in own.leads_to.split())


@pytest.mark.parametrize("tool", TOOLS)
def test_required_inputs_come_first_and_every_visible_one_has_a_hint(tool):
    definitions = algorithm(tool).parameterDefinitions()
    shown = [item for item in definitions if not item.isDestination() and not item.flags() & item.Flag.FlagAdvanced]
    is_required = [item.defaultValue() is None and not item.flags() & item.Flag.FlagOptional for item in shown]
    first_optional = next((n for n, item in enumerate(shown) if item.flags() & item.Flag.FlagOptional), len(shown))
    assert not any(is_required[first_optional:])
    assert [item.name() for item in shown if not item.help()] == []
    assert sum(item.createByDefault() for item in definitions if item.isDestination()) <= 5
    assert ("What it needs" in algorithm(tool).shortHelpString()) == (tool != "sampledata")


def test_the_help_explains_the_terms_that_a_dialog_uses():
    fitting, borings = (algorithm(tool).shortHelpString() for tool in ("fitvariogram", "importborings"))
    assert all(f"<i>{term}</i>" in fitting for term in ("Nugget", "REML", "AIC", "Variogram"))
    assert "<i>N-value</i>" in borings and "Nugget" not in borings and "<i>SI</i>" not in borings


def test_the_translation_keeps_to_the_glossary():
    japanese = translations.read(checkout.ROOT / "i18n" / "seismic_intensity_ja.ts")
    strays = [
        (term.name, text, japanese[text])
        for term in glossary()
        for text in japanese
        if term.name in japanese
        and not term.name.isupper()
        and term.is_in(re.sub(r'\{.*?\}|"[a-z]+"', "", text))
        and japanese[term.name] not in japanese[text]
    ]
    assert strays == []
    assert reference.GLOSSARY.read_text("utf-8") == reference.glossary_page(), "Run: make docs"


@pytest.mark.parametrize(
    ("tool", "change", "message"),
    [
        ("briefing", {"FOLDER": None}, "Give one of these"),
        ("briefing", {"STATION_LIST": "absent.json"}, "absent.json was not found"),
        ("instrumentalintensity", {"FOLDER": None}, "Give a folder"),
        ("importborings", {"FOLDER": "absent"}, "absent was not found"),
        ("importobservations", {"START_DATE": "soon"}, "soon"),
        ("intensitymap", {"MECHANISM": "226/84"}, "strike/dip/rake"),
        ("intensitymap", {"EPICENTER": "34.8,135.6 [EPSG:4326]"}, "swapped"),
        ("networkthinning", {"SECONDARY_FIELD": None}, "Secondary field"),
        ("faultinversion", {"INTENSITY_FIELD": None}, "Choose a field"),
        ("scenario", {"FAULT": None, "MAGNITUDE": None}, "magnitude"),
        ("responsespectra", {"PERIODS": "1, long"}, "periods"),
    ],
)
def test_the_dialog_refuses_before_the_run(tool, change, message, recipes):
    inputs, context = recipes.inputs(tool), QgsProcessingContext()
    assert algorithm(tool).checkParameterValues(inputs, context) == (True, "")
    is_accepted, said = algorithm(tool).checkParameterValues({**inputs, **change}, context)
    assert not is_accepted and message in said


def test_no_tool_can_ask_for_a_parameter_that_it_neither_declares_nor_lacks(monkeypatch):
    tools = check_parameters.plugins_tools()
    assert list(check_parameters.violations(tools)) == []
    monkeypatch.setattr(type(algorithm("whatif")), "lacks", "")
    (complaint,) = check_parameters.violations(tools)
    assert complaint.startswith("whatif") and "MESH_TABLE" in complaint


def test_asking_for_such_a_parameter_is_an_error():
    reader = ParameterReader(algorithm("whatif"), {}, QgsProcessingContext(), None)
    assert not reader.given("AVS30") and not reader.given("MESH_TABLE")
    with pytest.raises(KeyError, match="AVS_30"):
        reader.given("AVS_30")
