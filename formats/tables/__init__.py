"""Users' and providers' tables."""
