"""How a run of the suite differs: the everyday one from a release's, and one with the real data from one without."""

import os
import re

import pytest

from scripts.harness import checkout

#: CI sets it where the data are there, so that a chroot which does not see them fails too.
DATA_VARIABLE = "EXPECT_SHARED_DATA"


def pytest_addoption(parser):
    parser.addoption("--full", action="store_true", help="the run before a release: see docs/developing.md")


def pytest_configure(config):
    config.addinivalue_line("markers", "renders: matplotlib renders this test's figures in the everyday run too")


@pytest.fixture(scope="session")
def is_full(request):
    """Whether this is the run before a release, in which nothing is spared."""
    return request.config.getoption("--full")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    expects_data = checkout.SHARED_DATA.is_dir() or os.environ.get(DATA_VARIABLE)
    is_skipped = report.skipped and not hasattr(report, "wasxfail")
    if expects_data and is_skipped and re.search(r"\b(data|shared)\b", report.longrepr[2]):
        report.outcome = "failed"
        report.longrepr = f"The real data are there, so no test may skip for want of them. {report.longrepr[2]}"
    return report


@pytest.fixture
def spared_rendering(request, is_full, monkeypatch):
    """Figures are plotted, but not laid out and rendered, which is most of a report's time and none of our code."""
    if not is_full and not request.node.get_closest_marker("renders"):
        monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda _, stream, **__: stream.write(b"<svg/>"))
