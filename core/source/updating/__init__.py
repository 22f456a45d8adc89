"""An attenuation relation that updates itself as stations report (Noda & Misaki)."""

from .history import UpdateHistory, update_attenuation
from .state import Arrival, Prior, State

__all__ = ["Arrival", "Prior", "State", "UpdateHistory", "update_attenuation"]
