"""Covariance models of one variable, or of a primary and a secondary one."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ..arrays import Array
from ..errors import InputError
from ..i18n import tr

MODELS = ("exponential", "gaussian", "spherical", "matern")
PRIMARY = 0
SECONDARY = 1


def model_label(model: str) -> str:
    labels = (tr("Exponential"), tr("Gaussian"), tr("Spherical"), tr("Matérn"))
    return labels[MODELS.index(model)]


@dataclass(frozen=True)
class Structure:
    """One term sill × c(h / range_km), with the range as in gstat.

    c is exp(−x), exp(−x²), 1 − 1.5 x + 0.5 x³, or Matérn's of the given ``smoothness``. With a secondary variable the
    cross-covariance is rho √(sill × secondary_sill) c, which is valid for every rho from −1 to 1.

    >>> Structure("exponential", 0.2, 5.0).correlation(np.array([0.0, 5.0])).round(3).tolist()
    [1.0, 0.368]
    """

    model: str
    sill: float
    range_km: float
    smoothness: float = 1.5
    secondary_sill: float = 0.0
    rho: float = 0.0

    def __post_init__(self) -> None:
        if self.model not in MODELS:
            raise InputError(
                tr('The model "{model}" is unknown. Use {known}.', model=self.model, known=", ".join(MODELS))
            )
        if not (0 <= self.sill < math.inf and 0 <= self.secondary_sill < math.inf and 0 < self.range_km < math.inf):
            raise InputError(tr("A sill must not be negative, and a range must be above zero."))
        if not (abs(self.rho) <= 1 and 0.05 <= self.smoothness <= 20):
            raise InputError(tr("The correlation must be from -1 to 1, and the smoothness from 0.05 to 20."))

    @property
    def is_smooth(self) -> bool:
        return self.model == "gaussian" or (self.model == "matern" and self.smoothness > 0.5)

    @property
    def sills(self) -> Array:
        cross = self.rho * math.sqrt(self.sill * self.secondary_sill)
        return np.array([[self.sill, cross], [cross, self.secondary_sill]])

    def correlation(self, distance: Array, out: Array | None = None) -> Array:
        x = np.multiply(distance, -1 / self.range_km, out=out)
        if self.model == "exponential":
            return _exp(x)
        if self.model == "gaussian":
            return _exp(np.negative(np.square(x, out=x), out=x))
        if self.model == "spherical":
            np.maximum(x, -1.0, out=x)
            return np.add(x * (1.5 - 0.5 * x * x), 1.0, out=x)
        if self.smoothness in (0.5, 1.5, 2.5):
            factor = 1.0 if self.smoothness == 0.5 else 1 - x if self.smoothness == 1.5 else 1 - x + x * x / 3
            return np.multiply(_exp(x), factor, out=x)
        nu = self.smoothness
        h = np.clip(-x.astype(float), 1e-12, 300)
        return np.where(x == 0, 1.0, 2 ** (1 - nu) / math.gamma(nu) * h**nu * special.kv(nu, h))


def _exp(x: Array) -> Array:
    # Products of numbers near underflow take a hundred times as long.
    return np.exp(np.maximum(x, -60.0, out=x) if x.min(initial=0) < -60 else x, out=x)


@dataclass(frozen=True)
class Anisotropy:
    """Ranges hold along ``azimuth``, in degrees clockwise from north, and are ``ratio`` times as long across it."""

    azimuth: float = 0.0
    ratio: float = 1.0

    def __post_init__(self) -> None:
        if not (math.isfinite(self.azimuth) and 0 < self.ratio <= 1):
            raise InputError(tr("The anisotropy ratio must be above 0 and at most 1."))

    def stretch(self, xyz: Array) -> Array:
        """Coordinates in which the covariance is the same in every direction."""
        if self.ratio == 1:
            return xyz
        sine = math.sin(math.radians(self.azimuth))
        cosine = math.cos(math.radians(self.azimuth))
        return xyz @ np.array([[cosine / self.ratio, sine, 0], [-sine / self.ratio, cosine, 0], [0, 0, 1]])


ISOTROPIC = Anisotropy()


@dataclass(frozen=True)
class Variogram:
    """A nugget plus structures. The two variables' nuggets are independent of each other."""

    nugget: float
    structures: tuple[Structure, ...]
    anisotropy: Anisotropy = ISOTROPIC
    secondary_nugget: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "structures", tuple(self.structures))
        if not (0 <= self.nugget < math.inf and 0 <= self.secondary_nugget < math.inf):
            raise InputError(tr("A nugget must not be negative."))
        if self.total_sill <= 0:
            raise InputError(tr("The variogram is zero everywhere. Give it a sill or a nugget."))

    @property
    def total_sill(self) -> float:
        """The primary's variance, nugget included."""
        return self.nugget + sum(structure.sill for structure in self.structures)

    @property
    def secondary_total_sill(self) -> float:
        return self.secondary_nugget + sum(structure.secondary_sill for structure in self.structures)

    @property
    def rho(self) -> float:
        """The correlation of the two variables, nuggets aside."""
        sills = sum((structure.sills for structure in self.structures), np.zeros((2, 2)))
        return float(sills[0, 1] / math.sqrt(sills[0, 0] * sills[1, 1])) if sills[0, 1] else 0.0

    def covariance(
        self, distance: Array, first: Array | int = PRIMARY, second: Array | int = PRIMARY, reuse: bool = False
    ) -> Array:
        """Without the nugget. The variables broadcast with ``distance``, which ``reuse`` allows to be overwritten."""
        total = None
        for number, structure in enumerate(self.structures, 1):
            term = structure.correlation(distance, distance if reuse and number == len(self.structures) else None)
            term *= structure.sills[first, second]
            total = term if total is None else np.add(total, term, out=total)
        return np.zeros_like(distance) if total is None else total

    def semivariance(self, distance: Array, first: int = PRIMARY, second: int = PRIMARY) -> Array:
        """For distances above zero."""
        nugget = (self.nugget, self.secondary_nugget)[first] if first == second else 0.0
        return nugget + self.covariance(np.zeros(1), first, second) - self.covariance(distance, first, second)

    def scaled(self, primary: float, secondary: float = 1.0) -> Variogram:
        """With each variable's variances multiplied by its factor."""
        structures = tuple(
            replace(item, sill=float(item.sill * primary), secondary_sill=float(item.secondary_sill * secondary))
            for item in self.structures
        )
        return Variogram(
            float(self.nugget * primary), structures, self.anisotropy, float(self.secondary_nugget * secondary)
        )

    def describe(self) -> str:
        parts = [tr("nugget {nugget:.4g}", nugget=self.nugget)] + [
            tr(
                "{model} (sill {sill:.4g}, range {range:.4g} km)",
                model=model_label(s.model),
                sill=s.sill,
                range=s.range_km,
            )
            for s in self.structures
        ]
        text = " + ".join(parts)
        if self.anisotropy.ratio < 1:
            text += "; " + tr("anisotropy {ratio:.2f} across {azimuth:.0f}°", **vars(self.anisotropy))
        if self.secondary_total_sill:
            text += "; " + tr(
                "secondary variance {sill:.4g}, correlation {rho:.2f}", sill=self.secondary_total_sill, rho=self.rho
            )
        return text
