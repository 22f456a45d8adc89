"""Random fields with a variogram's covariance, as sums of waves with normal amplitudes (Shinozuka and Jan 1972).

A field is a formula, so it has a value at any place, on a grid or off it, and needs no memory for the places.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import special

from ..arrays import Array
from ..blas import product
from .variogram import PRIMARY, Structure, Variogram

_WAVES_PER_STRUCTURE = 512
#: Above 1, short waves are more numerous and weaker than in the spectrum. Between stations, they are all that is left.
_CROWDING = 3.0
#: In radians. Cosines of larger angles are slow and inexact in single precision.
_LARGEST_PHASE = 2e4
#: Bounds on the highest wavenumber times the range.
_CUT_OFF = (50.0, 1e5)
#: Steps that spread pairs of numbers most evenly over a square (Roberts 2018).
_EVEN_STEPS = np.array([0.7548776662466927, 0.5698402909980532])
_PLACES_AT_ONCE = 256


def wavenumbers(structure: Structure, shares: Array) -> Array:
    """The wavenumbers, times the range, above which these shares of a structure's spectrum lie, in three dimensions."""
    if structure.model == "gaussian":
        return 2 * np.sqrt(special.gammainccinv(1.5, shares))
    if structure.model == "spherical":
        # The density of half the wavenumber is 6 j₁² / π, which tends to 3 / (π x²).
        half = np.linspace(0, 100, 5001)
        above = 1 - np.cumsum(special.spherical_jn(1, half) ** 2) * half[1] * 6 / math.pi
        return 2 * np.where(shares > above[-1], np.interp(-shares, -above, half), 3 / (math.pi * shares))
    smoothness = 0.5 if structure.model == "exponential" else structure.smoothness
    return np.sqrt(1 / np.maximum(special.betaincinv(smoothness, 1.5, shares), 1e-30) - 1)


def _directions(count: int, generator: np.random.Generator) -> Array:
    """Unit vectors, evenly spread over a hemisphere in any run of them."""
    up, turn = ((generator.random(2) + np.arange(count)[:, None] * _EVEN_STEPS) % 1).T
    level = np.sqrt(1 - up**2)
    return np.column_stack([level * np.cos(2 * math.pi * turn), level * np.sin(2 * math.pi * turn), up])


class WaveFields:
    """``count`` fields of mean zero, without the nugget. Places are stretched, and mostly lie ``around`` these."""

    def __init__(self, variogram: Variogram, around: Array, count: int, generator: np.random.Generator) -> None:
        self._centre = around.mean(axis=0)
        span_km = max(float(np.linalg.norm(np.ptp(around, axis=0))), 1e-9)
        edges = np.linspace(0, 1, _WAVES_PER_STRUCTURE + 1)
        weights = np.diff(edges**_CROWDING)
        vectors = [np.empty((0, 3))]
        amplitudes = [np.empty((2, count, 2, 0))]
        for structure in variogram.structures:
            shares = generator.uniform(edges[:-1], edges[1:]) ** _CROWDING
            highest = np.clip(_LARGEST_PHASE * structure.range_km / span_km, *_CUT_OFF)
            per_km = np.minimum(wavenumbers(structure, shares), highest) / structure.range_km
            vectors.append(per_km[:, None] * _directions(len(shares), generator))
            own, other = generator.standard_normal((2, count, 2, len(shares))) * np.sqrt(weights)
            secondary = structure.rho * own + math.sqrt(1 - structure.rho**2) * other
            amplitudes.append(
                np.array([math.sqrt(structure.sill) * own, math.sqrt(structure.secondary_sill) * secondary])
            )
        self._vectors = np.vstack(vectors).astype(np.float32)
        #: By variable and field: those of the cosines, then those of the sines.
        self._amplitudes = np.concatenate(amplitudes, axis=3).reshape(2, count, -1).astype(np.float32)

    def at(self, xyz: Array, variable: int = PRIMARY) -> Array:
        """Fields × places, in single precision."""
        amplitudes = self._amplitudes[variable]
        waves = len(self._vectors)
        offsets = (xyz - self._centre).astype(np.float32)
        fields = np.empty((len(amplitudes), len(xyz)), np.float32)
        for start in range(0, len(xyz), _PLACES_AT_ONCE):
            part = slice(start, start + _PLACES_AT_ONCE)
            phases = product(self._vectors, offsets[part].T)
            basis = np.empty((2 * waves, phases.shape[1]), np.float32)
            np.cos(phases, out=basis[:waves])
            np.sin(phases, out=basis[waves:])
            fields[:, part] = product(amplitudes, basis)
        return fields
