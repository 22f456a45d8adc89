import pytest
from jma_day import Day
from qgis.PyQt.QtCore import QCoreApplication
from watching import blank_sheet

from seismic_intensity.algorithms.maps._watch import loop, sheets


@pytest.fixture
def day(monkeypatch):
    """JMA's site on loopback, which is also the watch's clock."""
    day = Day()
    monkeypatch.setattr(loop, "CLOCK", day)
    with day.served() as addresses:
        for name, address in addresses.items():
            monkeypatch.setenv(name, address)
        yield day
    QCoreApplication.processEvents()  # A sheet's layers are zoomed to later, and the canvas may be gone by then.


@pytest.fixture
def blank_sheets(monkeypatch):
    """The watch makes its sheets without fitting a map, and so leaves nothing that is worth collecting."""
    monkeypatch.setattr(sheets, "brief_into", blank_sheet)
    monkeypatch.setattr(loop, "gc", type("NoCollector", (), {"collect": staticmethod(int)}))
