"""Finding a fault from the shaking at stations."""

from .bayesian import invert_fault
from .genetic import GeneticSettings, invert_fault_genetically
from .result import Inversion
from .shaking import Shaking

__all__ = ["GeneticSettings", "Inversion", "Shaking", "invert_fault", "invert_fault_genetically"]
