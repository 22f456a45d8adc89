"""Tests of core and formats need no QGIS: pytest -p no:pytest_qgis tests/core tests/formats."""

import os

import pytest
from hypothesis import HealthCheck, settings

from scripts.harness import checkout

import seismic_intensity
from seismic_intensity.core.monitor import Monitor

pytest_plugins = ["run_rules"]

# For the workers and the programs that tests start. The workers fill the cores, so BLAS's own threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OGR_SQLITE_SYNCHRONOUS", "OFF")
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

# No test may reach a provider, even by mistake.
for name in ("JMA_REPORTS", "JMA_STATIONS", "BOUNDARIES", "CENSUS", "GROUND"):
    os.environ[f"SEISMIC_INTENSITY_{name}"] = "http://127.0.0.1:9/unset.json"
for name in ("SMTP", "WEBHOOK"):
    os.environ.pop(f"SEISMIC_INTENSITY_{name}", None)


def pytest_configure(config):
    examples = 60 if config.getoption("--full") else 30
    quiet = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
    settings.register_profile("seeded", derandomize=True, max_examples=examples, **quiet)
    settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of real data, which cannot be part of the repository."""
    if not checkout.SHARED_DATA.is_dir():
        pytest.skip("the real data in ../shared/data are absent")
    return checkout.SHARED_DATA


class Log(Monitor):
    def __init__(self):
        self.infos, self.warnings = [], []

    def info(self, message):
        self.infos.append(message)

    def warn(self, message):
        self.warnings.append(message)


@pytest.fixture
def log():
    """A monitor that keeps what the core says."""
    return Log()


def pytest_collection_modifyitems(items):
    # The longest come first, so that no worker is left alone with one at the end.
    items.sort(key=lambda item: item.path.name != "test_window.py")
    for item in items:
        if item.path.relative_to(checkout.ROOT).parts[1] in ("algorithms", "gis", "plugin"):
            item.fixturenames.insert(0, "plugin")
        if item.path.relative_to(checkout.ROOT).parts[1] in ("algorithms", "plugin", "project"):
            item.fixturenames.append("spared_rendering")


@pytest.fixture(scope="session")
def plugin(qgis_processing):
    loaded = seismic_intensity.classFactory(None)
    loaded.initProcessing()
    return loaded


@pytest.fixture(scope="session")
def sample(plugin, tmp_path_factory):
    """The outputs of ``sampledata``. Tests must not change its files."""
    from toolbox import run

    return run("sampledata", OUTPUT=tmp_path_factory.mktemp("sample"))


@pytest.fixture(scope="session")
def recipes(sample, tmp_path_factory):
    from recipes import Recipes

    return Recipes(sample, tmp_path_factory.mktemp("recipes"))
