"""A secondary variable is judged at the stations that it reaches."""

import numpy as np
import pytest

from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.geostat.intervals import truncated
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.selection import ShakingMap
from seismic_intensity.core.shaking.site_effects import Sites

FRAME = LocalFrame(136.0, 36.0)


def test_only_the_stations_in_the_town_decide_on_its_borings():
    rng = np.random.default_rng(1)
    town = rng.uniform(0, 6, (2, 80))
    far = rng.uniform(20, 120, (2, 60))
    soil = np.sin(1.5 * town[0]) * np.cos(1.2 * town[1])
    values = 4 + np.append(0.6 * soil[:12] + rng.normal(0, 0.05, 12), rng.normal(0, 0.35, 60))
    stations = Sites(*FRAME.lonlat(*np.hstack([town[:, :12], far])))
    evidence = Evidence(stations, values, Measure.INTENSITY, secondary=(Sites(*FRAME.lonlat(*town)), soil))
    shaking = ShakingMap(evidence, monitor=Monitor().muted())
    in_town = shaking.rows < 12
    own, plain = (
        -2 * truncated(trial.model.leave_one_out, evidence.bounds[shaking.rows]).log_chance for trial in shaking.trials
    )
    assert abs((own - plain)[~in_town].sum()) > 0.1
    assert shaking.trials[0].deviance - shaking.trials[1].deviance == pytest.approx((own - plain)[in_town].sum())
    assert shaking.chosen.model.with_secondary
