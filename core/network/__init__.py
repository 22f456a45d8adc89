"""Where stations should stand, how many are needed, and how intensity is distributed over an area."""

from .criteria import KrigingVariance, ResidualSquares
from .distribution import Distribution
from .placement import Choice, Placement
from .thinning import Thinning

__all__ = ["Choice", "Distribution", "KrigingVariance", "Placement", "ResidualSquares", "Thinning"]
