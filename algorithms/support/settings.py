"""The plugin's settings."""

from __future__ import annotations

from qgis.core import QgsSettings

THREADS_SETTING = "SEISMIC_INTENSITY_THREADS"


def thread_setting() -> int:
    """The cap on threads from Processing's options; 0 for none."""
    value = str(QgsSettings().value(f"Processing/Configuration/{THREADS_SETTING}", 0))
    return int(value) if value.isdecimal() else 0
