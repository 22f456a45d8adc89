"""Japan's boring exchange XML."""

from .exchange import read_log

__all__ = ["read_log"]
