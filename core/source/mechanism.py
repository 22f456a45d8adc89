"""A focal mechanism, which gives two planes and cannot say which of them broke."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..i18n import tr


@dataclass(frozen=True)
class NodalPlane:
    """In degrees, as Aki & Richards have them: the plane dips to the right of its strike.

    >>> str(NodalPlane(154, 37, -96).other)
    '341/53/-85'
    """

    strike: float
    dip: float
    rake: float

    def __post_init__(self) -> None:
        if not (0 <= self.strike <= 360 and 0 <= self.dip <= 90 and -180 <= self.rake <= 360):
            raise InputError(
                tr("Give the mechanism as strike/dip/rake, such as 226/84/-142: 0 to 360, 0 to 90, and -180 to 180.")
            )

    @property
    def other(self) -> NodalPlane:
        """The plane whose normal is this one's slip."""
        strike, dip, rake = np.radians([self.strike, self.dip, self.rake])
        along, up_dip = _axes(strike, dip)
        slip = np.cross(along, up_dip)
        normal = np.cos(rake) * along + np.sin(rake) * up_dip
        if normal[2] < 0:
            slip = -slip
            normal = -normal
        strike = np.arctan2(-normal[1], normal[0])
        dip = np.arccos(min(normal[2], 1))
        along, up_dip = _axes(strike, dip)
        strike, dip, rake = np.degrees([strike, dip, np.arctan2(slip @ up_dip, slip @ along)]).tolist()
        return NodalPlane(strike % 360, min(dip, 90), rake)

    def __str__(self) -> str:
        return f"{self.strike:.0f}/{self.dip:.0f}/{self.rake:.0f}"


def _axes(strike: float, dip: float) -> tuple[np.ndarray, np.ndarray]:
    """East, north and up of a step along the strike and of one up the dip."""
    along = np.array([np.sin(strike), np.cos(strike), 0])
    return along, np.array([-np.cos(strike) * np.cos(dip), np.sin(strike) * np.cos(dip), np.sin(dip)])
