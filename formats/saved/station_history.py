"""The ``history`` field of a station-term layer: JSON text that lets a term follow the earthquake at hand."""

from __future__ import annotations

import json
import math

import numpy as np

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.site.station_terms.history import MOST_PER_STATION
from ...core.site.station_terms.terms import Past

VERSION = 1


def history_text(past: Past) -> str:
    """Each event is its longitude, latitude, depth, magnitude, weight and noise variance; null where unknown."""
    rows = np.column_stack([past.sources.round(2), past.weights.round(4), past.noise.round(5)]).tolist()
    document = {
        "version": VERSION,
        "variances": np.round(past.variances, 7).tolist(),
        "slopes": past.slopes.round(5).tolist(),
        "events": [[None if math.isnan(value) else value for value in row] for row in rows],
    }
    return json.dumps(document, separators=(",", ":"))


def read_history(text: str) -> Past | None:
    """None for text that is damaged, as by a shapefile, which cuts it at 254 characters."""
    try:
        document = json.loads(text)
        if document["version"] > VERSION:
            message = tr(
                "It has format version {version}, and this plugin reads up to version {newest}. Update the plugin.",
                version=document["version"],
                newest=VERSION,
            )
            raise FormatError(tr("The station terms cannot be used. {reason}", reason=message))
        events = np.array(document["events"], float).reshape(-1, 6)
        variances = np.array(document["variances"], float).reshape(3)
        slopes = np.array(document["slopes"], float).reshape(2)
    except (ValueError, TypeError, KeyError, RecursionError, OverflowError):
        return None
    is_finite = np.isfinite([*variances, *slopes, *events[:, 4:].ravel()]).all() and not np.isinf(events).any()
    if not is_finite or len(events) > MOST_PER_STATION or (variances < 0).any() or (events[:, 5] <= 0).any():
        return None
    return Past(events[:, :4], events[:, 4], events[:, 5], tuple(variances.tolist()), slopes)
