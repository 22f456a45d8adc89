"""The ground beneath a site, and how it amplifies shaking."""

from .amplification import pgv_amplification

__all__ = ["pgv_amplification"]
