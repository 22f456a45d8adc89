"""The ground beneath a site, and how it amplifies shaking."""

from .amplification import pgv_amplification
from .transfer import Profile, resonances, transfer_functions

__all__ = ["Profile", "pgv_amplification", "resonances", "transfer_functions"]
