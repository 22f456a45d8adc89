"""What each reader returns: one component of a recording."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.site.microtremor.recording import UNKNOWN
from ..records.channel import bad_samples

_QUANTITIES = {
    "acceleration": r"(?<![a-z])(acc(el\w*)?|[mμu]?gal)(?![a-z])|m/s(ec)?(2|\^2|\*\*2|/s)|加速度|[(\[]m?g[)\]]",
    "velocity": r"(?<![a-z])(vel(oc\w*)?|m?kine)(?![a-z])|m/s(ec)?(?![\w^*/])|(?<!加)速度",
    "displacement": r"(?<![a-z])disp(lacement)?(?![a-z])|変位",
}


@dataclass(frozen=True, eq=False)
class Trace:
    """``instrument`` and ``start_s`` tell which traces of separate files belong together."""

    samples: Array
    rate_hz: float
    direction: str
    source: str
    quantity: str = UNKNOWN
    instrument: str = ""
    start_s: float = 0.0
    #: Puts in order the components whose ``direction`` is not known.
    code: str = ""

    def __post_init__(self) -> None:
        if not 0.1 <= self.rate_hz <= 1e5:
            raise FormatError(tr("The sampling rate is missing or impossible."))
        if len(self.samples) < 2 or (np.abs(self.samples) > 1e15).any():
            raise bad_samples()


def quantity_of(text: str) -> str:
    """Unknown unless the text names exactly one."""
    named = [name for name, pattern in _QUANTITIES.items() if re.search(pattern, text.lower())]
    return named[0] if len(named) == 1 else UNKNOWN
