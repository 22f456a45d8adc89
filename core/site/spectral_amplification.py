"""The ratio of surface to bedrock response spectra, by level of shaking and period."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..monitor import DEFAULT_MONITOR, Monitor
from ..motion import spectra
from .equivalent_linear import equivalent_linear
from .ground import GRAVITY, LayeredGround
from .input_motions import Motion
from .soil_curves import Curves, darendeli, with_strength
from .soils import SOILS
from .transfer import Profile

PERIODS_S = spectra.PERIODS_S[::2]
#: Beyond this peak strain the equivalent-linear method is not to be trusted.
MOST_STRAIN = 0.01
#: Layers are divided until a wave crosses each in this time: a quarter of a wavelength at 8 Hz.
_LONGEST_CROSSING_S = 1 / 32
_MOST_PARTS = 200
#: Ground this fast is rock, and stays linear.
_LINEAR_VS = 700.0
_EARTH_PRESSURE = 0.5
_LEAST_STRESS_KPA = 10.0
#: Shear strength over vertical effective stress: of cohesive soil, and of other soil (a friction angle of 30°).
_COHESIVE_STRENGTH = 0.3
_FRICTION = 0.58


class Amplification(NamedTuple):
    """By level: the mean ratio at ``PERIODS_S``, the largest strain of any motion, and whether all converged."""

    ratio: Array
    strain: Array
    has_converged: Array


class BedrockMotions:
    """Every motion at every level (outcrop PGA in gal, rising). ``curves`` are by curve name or soil class."""

    def __init__(self, motions: Sequence[Motion], levels_gal: Sequence[float], curves: Mapping[str, Curves]) -> None:
        self._motions = motions
        self.levels_gal = levels_gal
        self._curves = curves
        self._spectra = [spectra.response_spectra(*motion, PERIODS_S)[0] for motion in motions]

    def amplification(self, ground: LayeredGround, water_m: float, monitor: Monitor = DEFAULT_MONITOR) -> Amplification:
        shape = (len(self._motions), len(self.levels_gal))
        ratios = np.ones((*shape, len(PERIODS_S)))
        strains = np.zeros(shape)
        converged = np.ones(shape, bool)
        if ground.layers:
            profile, curves = self._soil_column(ground, water_m)
            for index, (unit, rate_hz) in enumerate(self._motions):
                surface = []
                strain = np.zeros(len(profile.thickness_m))
                for step, level in enumerate(self.levels_gal):
                    # The strains of the level below, scaled up, are a close first guess.
                    guess = strain * level / self.levels_gal[max(step - 1, 0)]
                    result = equivalent_linear(
                        profile, curves, unit * level, rate_hz, first_strain=guess, monitor=monitor
                    )
                    strain = result.strain
                    strains[index, step], converged[index, step] = strain.max(), result.has_converged
                    surface.append(result.surface_gal / level)
                ratios[index] = (
                    spectra.response_spectra(np.array(surface), rate_hz, PERIODS_S)[0] / self._spectra[index]
                )
        return Amplification(ratios.mean(axis=0), strains.max(axis=0), np.all(converged, axis=0))

    def _soil_column(self, ground: LayeredGround, water_m: float) -> tuple[Profile, Curves]:
        whole = ground.profile
        crossing = np.where(whole.vs[:-1] < _LINEAR_VS, whole.thickness_m / whole.vs[:-1], 0)
        parts = np.ceil(crossing / max(_LONGEST_CROSSING_S, crossing.sum() / _MOST_PARTS) - 1e-9).clip(1).astype(int)
        owner = np.repeat(np.arange(len(parts)), parts)
        thickness = (whole.thickness_m / parts)[owner]
        rows = np.append(owner, len(parts))
        profile = Profile(thickness, whole.vs[rows], whole.density[rows], whole.damping[rows])
        mass = thickness * whole.density[owner]
        depth_m = np.cumsum(thickness) - thickness / 2
        vertical_kpa = GRAVITY * (np.cumsum(mass) - mass / 2 - np.maximum(depth_m - water_m, 0))
        layers = [ground.layers[index] for index in owner]
        curves = darendeli(
            [item.plasticity if item.plasticity >= 0 else SOILS[item.soil].plasticity for item in layers],
            np.maximum(vertical_kpa * (1 + 2 * _EARTH_PRESSURE) / 3, _LEAST_STRESS_KPA),
        )
        friction = np.array([_COHESIVE_STRENGTH if SOILS[item.soil].is_cohesive else _FRICTION for item in layers])
        curves = with_strength(curves, friction * vertical_kpa / (profile.density * profile.vs**2)[:-1])
        for row, layer in enumerate(layers):
            if own := self._curves.get(layer.curve) or self._curves.get(layer.soil):
                curves.modulus[row], curves.damping[row] = own
            elif profile.vs[row] >= _LINEAR_VS:
                curves.modulus[row], curves.damping[row] = 1.0, profile.damping[row]
        return profile, curves
