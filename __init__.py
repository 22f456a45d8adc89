"""Seismic Intensity: a QGIS Processing plugin on a NumPy and SciPy core."""

from __future__ import annotations


def classFactory(iface: object) -> object:
    # Imported here so that the core and the readers work where QGIS is absent.
    from .plugin.lifecycle import SeismicIntensityPlugin

    return SeismicIntensityPlugin(iface)
