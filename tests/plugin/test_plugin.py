import string

import pytest
from languages import JAPANESE, japanese_qgis
from qgis.PyQt.QtCore import QCoreApplication
from toolbox import refusal

from scripts import reference, translations
from scripts.harness import checkout

from seismic_intensity.algorithms import THREADS_SETTING
from seismic_intensity.algorithms.framework.tool import thread_setting
from seismic_intensity.plugin.translator import CONTEXT


@pytest.fixture
def japanese():
    with japanese_qgis():
        yield


def fields(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name}


def test_every_string_is_translated_and_compiled(japanese):
    known = translations.read(checkout.ROOT / "i18n" / "seismic_intensity_ja.ts")
    for text, names in translations.source_strings().items():
        assert known.get(text), f"Not translated; run make translations: {text}"
        assert QCoreApplication.translate(CONTEXT, text) == known[text], f"Run make translations: {text}"
        assert fields(known[text]) <= names | fields(text), text
        assert fields(text) - {"name"} <= fields(known[text]), text
        assert JAPANESE.search(known[text]) or len(text.split()) < 5, text


def test_errors_are_in_japanese(sample, japanese):
    assert JAPANESE.search(refusal("kriging", INPUT=sample["STATIONS"], FIELD="station"))


def test_the_tool_reference_is_current():
    assert reference.PAGE.read_text("utf-8") == reference.reference(), "Run make docs."


def test_processings_options_cap_the_threads():
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.setSettingValue(THREADS_SETTING, 1)
    assert thread_setting() == 1
    ProcessingConfig.setSettingValue(THREADS_SETTING, 0)
