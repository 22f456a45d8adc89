"""Rasters that each release wrote of a synthetic earthquake. Those of 0.1.0 say nothing of it."""

import json
import math
from dataclasses import astuple

import pytest
from toolbox import Raster

from scripts.harness import checkout

from seismic_intensity.core.errors import FormatError
from seismic_intensity.core.origin import Origin
from seismic_intensity.formats.saved.raster_notes import earthquake_note, noted_origin, noted_trust, trust_note

STORED = checkout.ROOT / "tests" / "stored"


@pytest.mark.parametrize("release", ["0.2.0", "0.3.0"])
def test_a_releases_notes_are_read_whole_and_written_alike(release):
    notes = Raster(STORED / release / "map.tif").metadata
    origin = noted_origin(notes)
    assert origin == Origin("", "2030-01-01T12:00:00+09:00", 138.04, 36.04, 12, 6.3, "Mj", "Synthetic basin", "drill")
    assert astuple(noted_trust(notes))[:2] == pytest.approx((25, 0.1438), abs=1e-4)
    for key, written in (("EARTHQUAKE", earthquake_note(origin)), ("TRUST", trust_note(noted_trust(notes)))):
        assert json.loads(notes[key]).items() <= json.loads(written).items()
    scenario = noted_origin(Raster(STORED / release / "scenario.tif").metadata)
    assert scenario.is_scenario and scenario.magnitude == 6.3 and not origin.is_scenario


def test_a_later_version_is_refused_and_a_damaged_note_counts_as_none():
    with pytest.raises(FormatError, match="version 2"):
        noted_origin({"EARTHQUAKE": '{"version": 2}'})
    assert math.isnan(noted_trust({"TRUST": '{"rmse": "high"'}).rmse)
