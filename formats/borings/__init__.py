"""Japan's boring exchange XML, and the deliveries that it comes in."""

from .delivery import read_deliveries
from .exchange import read_log

__all__ = ["read_deliveries", "read_log"]
