"""The ground map: a raster of a town's own ground, and the metadata that tell it from a plain AVS30 raster.

Band 1 is the median AVS30 in m/s. Band 2 is the standard deviation of ln AVS30: how far a new log there may be from
band 1. Both are NoData where the ground is unknown. A program that reads only band 1 has a plain AVS30 raster.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import NamedTuple

from .envelope import reading_document, saved_document

AVS30_BAND = 1
LN_STDDEV_BAND = 2
BAND_NAMES = ("AVS30 (m/s)", "Standard deviation of ln AVS30")
_KEY = "GROUND_MAP"
_KIND = "ground-map"
_VERSION = 1


class GroundMapFacts(NamedTuple):
    """How many ``logs`` it was made from, and how far from one it is known."""

    logs: int
    reach_km: float


def ground_map_metadata(facts: GroundMapFacts) -> dict[str, str]:
    """The entry to add to the raster's metadata."""
    return {_KEY: json.dumps(saved_document(_KIND, _VERSION, {"logs": facts.logs, "reach_km": facts.reach_km}))}


def read_ground_map_facts(metadata: Mapping[str, str], name: str) -> GroundMapFacts | None:
    """From a raster's metadata; None for a plain raster. ``name`` is what an error calls it.

    A clipped copy may keep the entry and lose band 2, so count the bands before reading that.
    """
    if _KEY not in metadata:
        return None
    with reading_document(metadata[_KEY], name, _KIND, _VERSION) as document:
        return GroundMapFacts(int(document["logs"]), float(document["reach_km"]))
