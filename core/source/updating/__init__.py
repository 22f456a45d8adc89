"""An attenuation relation that updates itself as stations report (Noda & Misaki)."""

from .history import History, update_attenuation
from .state import Arrival, Prior, State

__all__ = ["Arrival", "History", "Prior", "State", "update_attenuation"]
