"""The world's subduction zones, and the kind of earthquake that a hypocentre's place among them suggests."""

from __future__ import annotations

import numpy as np

from ..geodesy import LocalFrame, ground_distance
from ..japan.mesh import is_in_japan
from .fault import distance_right_of
from .source import CRUSTAL, INTERFACE, INTRASLAB, Source

#: Longitude and latitude, with the overriding plate on the right. They are this project's own rough sketch, good to
#: some tens of kilometres, and serve only a guess that the user can overrule. Japan's own are not needed.
_TRENCHES = {
    "Chile and Peru": (
        (-76.0, -46.0), (-75.2, -40.0), (-74.2, -36.0), (-72.7, -33.0), (-72.3, -30.0), (-71.4, -25.0), (-71.3, -20.5),
        (-72.2, -18.7), (-76.0, -15.6), (-78.5, -12.2), (-81.3, -7.5),
    ),
    "Ecuador and Colombia": ((-81.3, -7.5), (-82.0, -4.5), (-81.4, -1.5), (-80.3, 1.2), (-78.4, 3.8), (-78.0, 6.5)),
    "Middle America": (
        (-83.0, 7.5), (-84.7, 8.9), (-86.2, 9.8), (-88.0, 11.7), (-91.5, 13.1), (-95.0, 15.1), (-98.0, 15.5),
        (-101.5, 16.8), (-104.5, 18.3), (-106.2, 20.3),
    ),
    "Cascadia": ((-124.8, 40.4), (-125.3, 43.0), (-125.6, 46.5), (-126.7, 48.3), (-128.3, 49.8)),
    "Alaska": ((-144.5, 59.3), (-149.0, 57.2), (-154.0, 55.2), (-162.0, 53.4), (-170.0, 51.3)),
    "Aleutians": ((-170.0, 51.3), (-178.0, 50.3), (176.0, 50.9), (170.0, 52.6)),
    "Kamchatka and Kurils": ((164.0, 55.3), (161.5, 52.0), (157.5, 48.5), (153.0, 45.2), (148.0, 42.7)),
    "Marianas": ((144.0, 24.0), (147.3, 19.5), (147.5, 15.5), (146.0, 12.6), (143.0, 11.4)),
    "Philippines": ((124.8, 14.8), (126.0, 12.0), (126.9, 9.0), (127.3, 6.0), (128.7, 3.0)),
    "Manila": ((120.0, 13.3), (119.1, 14.7), (119.2, 17.3), (120.3, 19.8), (119.9, 21.5)),
    "Java": ((120.5, -11.3), (114.0, -11.0), (108.0, -9.7), (104.0, -7.6), (101.0, -5.2)),
    "Sumatra and Andamans": ((101.0, -5.2), (98.0, -1.5), (96.0, 1.8), (93.3, 4.0), (91.7, 9.0), (92.0, 14.0)),
    "New Britain and Solomons": (
        (162.5, -11.3), (159.5, -10.2), (156.5, -8.5), (153.5, -5.8), (152.0, -6.0), (149.0, -7.2),
    ),
    "Vanuatu": ((171.0, -23.0), (168.5, -20.7), (167.3, -17.8), (166.1, -14.3), (165.2, -11.0)),
    "Tonga and Kermadec": ((-172.3, -15.2), (-173.2, -20.0), (-175.3, -25.0), (-176.8, -31.0), (-179.3, -37.0)),
    "Hikurangi": ((-179.3, -37.0), (178.7, -39.8), (177.7, -41.3), (175.3, -42.2)),
    "Puysegur": ((164.2, -49.0), (164.9, -46.8), (166.6, -44.9)),
    "Lesser Antilles": ((-66.5, 19.8), (-62.0, 19.4), (-59.7, 17.2), (-58.6, 14.5), (-58.5, 11.5)),
    "Hellenic": ((27.5, 34.6), (25.0, 33.9), (22.7, 35.1), (20.3, 37.4)),
    "Makran": ((66.0, 24.3), (62.0, 24.1), (57.5, 24.8)),
}  # fmt: skip
#: The plates are locked from the trench to about so far inland, and down to about this depth.
_LOCKED_KM = 180.0
_DEEPEST_INTERFACE_KM = 60.0
#: What the trenches and the epicentre may be off by.
_MARGIN_KM = 30.0
_CRUST_KM = 40.0
#: Above the locked plates, a shallower earthquake is taken to be in the upper plate, unless it is this large.
_SHALLOWEST_INTERFACE_KM = 15.0
_LARGE = 7.5


def kind_by_place(source: Source) -> str:
    """The source's own ``kind``, or else a guess from its depth, its size and its distance inland of a trench."""
    if source.kind is not None or not source.is_located or is_in_japan(*source.position):
        return source.likely_kind
    depth_km = source.focal_depth_km
    is_large = source.magnitude is not None and source.magnitude.value >= _LARGE
    may_be_interface = depth_km <= _DEEPEST_INTERFACE_KM and (is_large or depth_km >= _SHALLOWEST_INTERFACE_KM)
    if may_be_interface and _is_above_locked_plates(*source.position):
        return INTERFACE
    return INTRASLAB if depth_km > _CRUST_KM else CRUSTAL


def _is_above_locked_plates(lon: float, lat: float) -> bool:
    for line in _TRENCHES.values():
        line_lon, line_lat = np.array(line).T
        # The flat map around the epicentre holds only for a trench on its side of the globe.
        if ground_distance(line_lon, line_lat, lon, lat).min() < 1000:
            inland_km = distance_right_of(line, LocalFrame(lon, lat), np.array(lon), np.array(lat))
            if -_MARGIN_KM <= inland_km <= _LOCKED_KM:
                return True
    return False
