"""The warning that a relation is used outside its range."""

from __future__ import annotations

import threading
from collections import Counter

import numpy as np

from ...i18n import tr
from ...monitor import Monitor
from ..source import Source
from .relation import Relation, Sites


class RangeCheck:
    """Counts, on any thread, the places of one earthquake that lie outside a relation's ``validity``."""

    def __init__(self, relation: Relation, source: Source) -> None:
        self._relation = relation
        self._source = source
        self._counts: Counter[str] = Counter()
        self._lock = threading.Lock()

    def add(self, sites: Sites) -> RangeCheck:
        """A place whose distance is NaN gets no value, and is not counted."""
        is_used = np.isfinite(sites.distance_km)
        counts = {
            name: int(np.count_nonzero(getattr(self._relation.validity, name).excludes(values) & is_used))
            for name in ("distance_km", "vs30", "front_km")
            if (values := getattr(sites, name)) is not None
        }
        with self._lock:
            self._counts.update(places=int(np.count_nonzero(is_used)), **counts)
        return self

    def exceeded(self) -> list[str]:
        """A phrase for each range that was exceeded."""
        valid = self._relation.validity
        scale = self._relation.scale
        source = self._source
        found = []
        if source.magnitude and valid.magnitude.excludes(source.magnitude_on(scale)):
            phrase = tr("the magnitude, {scale} {value:.2f}, is outside {low:g} to {high:g} (all places)")
            found.append(phrase.format(scale=scale, value=source.magnitude_on(scale), **valid.magnitude._asdict()))
        depths = [depth for depth in (source.focal_depth_km, source.centre_depth_km) if valid.depth_km.excludes(depth)]
        if depths:
            phrase = tr("the depth, {value:.0f} km, is outside {low:g} to {high:g} km (all places)")
            found.append(phrase.format(value=depths[0], **valid.depth_km._asdict()))
        phrases = {
            "distance_km": tr("the distance is over {high:g} km ({share} of the places)"),
            "vs30": tr("AVS30 is outside {low:g} to {high:g} m/s ({share} of the places)"),
            "front_km": tr("the volcanic front is over {high:g} km away ({share} of the places)"),
        }
        for name, phrase in phrases.items():
            if self._counts[name]:
                share = self._counts[name] / self._counts["places"]
                text = f"{100 * share:.0f} %" if share >= 0.01 else "< 1 %"
                found.append(phrase.format(share=text, **getattr(valid, name)._asdict()))
        return found

    def warn(self, monitor: Monitor, is_trend: bool = False) -> None:
        """``is_trend`` says that stations correct the relation."""
        if found := self.exceeded():
            name = self._relation.name
            finding = tr("{relation} is used outside its range: {what}.", relation=name, what="; ".join(found))
            effect = (
                tr("The stations correct it, so this matters most where there are few of them.")
                if is_trend
                else tr("The values there may be far too low or too high.")
            )
            monitor.warn(f"{finding} {effect}")
