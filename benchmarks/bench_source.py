"""Response spectra, distances to a fault, a scenario, the inversion and the sequential update, on generated data."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Callable

import numpy as np
from harness import Row, compare

PERIODS_S = np.geomspace(0.04, 10, 81)


def _records(small: bool) -> np.ndarray:
    """Two minutes at 100 Hz, starting at rest."""
    return np.random.default_rng(0).normal(size=(2 if small else 50, 3, 12_000)) * np.hanning(12_000)


def our_spectra(folder: Path, small: bool) -> Callable:
    import_module("scripts.harness.checkout")
    from seismic_intensity.core.motion import response_spectra
    from seismic_intensity.core.threads import parallel_map

    records = _records(small)
    return lambda: list(
        parallel_map(lambda motion: response_spectra(motion, 100, PERIODS_S, kind="pseudo")[0], records)
    )


def pyshindo_spectra(folder: Path, small: bool) -> Callable:
    from pyshindo import calculate_response_spectrum

    records = _records(small)
    return lambda: [
        calculate_response_spectrum(motion.T, 100, damping_ratio=0.05, periods_s=PERIODS_S).psa_gal.T
        for motion in records
    ]


def scenario(folder: Path, small: bool) -> Callable:
    import_module("scripts.harness.checkout")
    from seismic_intensity.core.measures import Measure
    from seismic_intensity.core.source import Fault, Magnitude, Source
    from seismic_intensity.core.source.relations import MorikawaFujiwara2013
    from seismic_intensity.core.source.scenario import Scenario

    fault = Fault.from_trace([135.0, 135.1, 135.3, 135.4, 135.6], [34.5, 34.6, 34.7, 34.9, 35.0], 18, 60, 2)
    model = Scenario(Source(magnitude=Magnitude(7.2, "Mw"), fault=fault), MorikawaFujiwara2013())
    places = np.random.default_rng(0).uniform([134, 34, 150], [136, 36, 700], (1_000_000, 3)).T.copy()
    return lambda: model.predict([Measure.INTENSITY], *places)[0].mean


def inversion(folder: Path, small: bool) -> Callable:
    shaking, source, _ = import_module("scripts.accuracy.fault_inversion").generated_event(0, 1500)
    from seismic_intensity.core.source.inversion import invert_fault

    return lambda: invert_fault(shaking, source).interval


def mechanism(folder: Path, small: bool) -> Callable:
    shaking, source, _ = import_module("scripts.accuracy.mechanism").generated_event(0, 1500)
    from seismic_intensity.core.source.inversion import invert_fault

    return lambda: invert_fault(shaking, source).planes[0][1]


def genetic_inversion(folder: Path, small: bool) -> Callable:
    shaking, source, _ = import_module("scripts.accuracy.fault_inversion").generated_event(0, 1500)
    from seismic_intensity.core.source.inversion import invert_fault_genetically

    return lambda: invert_fault_genetically(shaking, source).strike


def update(folder: Path, small: bool) -> Callable:
    shaking, source, _ = import_module("scripts.accuracy.fault_inversion").generated_event(0, 1000)
    from seismic_intensity.core.measures import Measure
    from seismic_intensity.core.source.updating import Arrival, Prior, State, update_attenuation

    arrivals = tuple(Arrival("", "", *row) for row in zip(shaking.lon, shaking.lat, shaking.pga))
    prior = Prior.of(source, Measure.PGA, saturates=False)
    state = State(*source.epicentre, source.depth_km, Measure.PGA, logarithmic=True, prior=prior, arrivals=arrivals)
    return lambda: update_attenuation(state).coefficients


def rows(folder: Path) -> Iterator[Row]:
    yield compare("Response spectra, 50 records × 81 periods", folder, our_spectra, {"pyshindo": pyshindo_spectra})
    yield compare("Scenario, 4 segments, 1,000,000 places", folder, scenario)
    yield compare("Fault inversion, 1,500 stations", folder, inversion)
    yield compare("The two planes of a mechanism, 1,500 stations", folder, mechanism)
    yield compare("Genetic fault inversion, 1,500 stations", folder, genetic_inversion)
    yield compare("Sequential update of relation and covariance, 1,000 stations", folder, update)
