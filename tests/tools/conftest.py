import pytest
from recipes import Recipes
from toolbox import run

import seismic_intensity


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_processing):
    loaded = seismic_intensity.classFactory(None)
    loaded.initProcessing()
    return loaded


@pytest.fixture(scope="session")
def sample(plugin, tmp_path_factory):
    """The outputs of ``sampledata``. Tests must not change its files."""
    return run("sampledata", OUTPUT=tmp_path_factory.mktemp("sample"))


@pytest.fixture(scope="session")
def recipes(sample, tmp_path_factory):
    return Recipes(sample, tmp_path_factory.mktemp("recipes"))
