import pytest
from jma_day import Day
from watching import blank_sheet

from seismic_intensity.algorithms.maps._watch import loop, sheets


@pytest.fixture
def day(monkeypatch):
    """JMA's site on loopback, which is also the watch's clock."""
    day = Day()
    monkeypatch.setattr(loop, "CLOCK", day)
    # As under a scheduler. Layers that came into the project would be zoomed to after the canvas has gone.
    monkeypatch.setattr(sheets, "is_in_window", lambda _: False)
    with day.served() as addresses:
        for name, address in addresses.items():
            monkeypatch.setenv(name, address)
        yield day


@pytest.fixture
def blank_sheets(monkeypatch):
    """The watch makes its sheets without fitting a map, and so leaves nothing that is worth collecting."""
    monkeypatch.setattr(sheets, "brief_into", blank_sheet)
    monkeypatch.setattr(loop, "gc", type("NoCollector", (), {"collect": staticmethod(int)}))
