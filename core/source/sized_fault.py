"""A fault of an earthquake's size, for a source of which only the place and the magnitude are known."""

from __future__ import annotations

import math

import numpy as np

from ..geodesy import LocalFrame
from .fault import Fault, geographic_coordinates, heading
from .magnitude import fault_length_km, fault_width_km
from .source import CRUSTAL, INTERFACE, INTRASLAB, Source

#: The size that Japan's national planning assumes can happen anywhere, with no fault known at the surface.
ANYWHERE_MW = 6.8
#: Below this a fault is shorter than its depth, and a point serves.
LEAST_MW = 5.5
_SHALLOWEST_TOP_KM = 2.0
#: log10 of the length and of the width in km, each as a + b Mw (Strasser, Arango & Bommer 2010).
_SUBDUCTION_SIZES = {INTERFACE: ((-2.477, 0.585), (-0.882, 0.351)), INTRASLAB: ((-2.350, 0.562), (-1.058, 0.356))}


def sized_fault(source: Source) -> Fault:
    """A rectangle centred on the hypocentre, or as little below it as keeps it in the ground.

    Without a mechanism it runs from south to north: upright in the crust, and level elsewhere, which favours no side.
    """
    kind = source.likely_kind
    strike = source.mechanism.strike if source.mechanism else 0.0
    dip = source.mechanism.dip if source.mechanism else (90.0 if kind == CRUSTAL else 0.0)
    if kind == CRUSTAL:
        length_km = fault_length_km(source.mj)
        width_km = fault_width_km(length_km, dip)
    else:
        length_km, width_km = (10 ** (a + b * source.mw) for a, b in _SUBDUCTION_SIZES[kind])
    along = heading(strike) * length_km / 2
    across = heading(strike + 90) * width_km / 2 * math.cos(math.radians(dip))
    height_km = width_km * math.sin(math.radians(dip))
    top_km = max(source.focal_depth_km - height_km / 2, _SHALLOWEST_TOP_KM)
    east, north = np.array([-along - across, along - across, along + across, -along + across]).T
    lon, lat = geographic_coordinates(LocalFrame(*source.position), east, north)
    return Fault(np.column_stack([lon, lat, top_km + height_km * np.array([0, 0, 1, 1])]))
