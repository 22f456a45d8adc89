"""The SESAME ASCII format (SAF)."""

from __future__ import annotations

import re

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.site.microtremor.recording import UNKNOWN
from ..components import VERTICAL, direction_of
from ..files import File
from ..records.channel import bad_samples, parse_samples
from ..text import decode, parse_number, plain
from .trace import Trace, quantity_of

_FIRST_LINE = "SESAME ASCII data format (saf) v. 1    (this line must not be modified)"


def recognises(head: str) -> bool:
    return "sesame ascii data format" in plain(head[:300]).lower()


def read(file: File) -> list[Trace]:
    text = plain(decode(file.content)).replace("\r\n", "\n").replace("\r", "\n")
    divider = re.search(r"^[ \t]*####-.*$|^[ \t]*####[ \t]*$", text, re.MULTILINE)
    if divider is None:
        raise bad_samples()
    lines = (line.partition("=") for line in text[: divider.start()].split("\n"))
    header = {key.strip().upper(): value.strip() for key, _, value in lines}
    body = text[divider.end() :].strip().rstrip("\x1a")
    values = parse_samples(body.replace(",", ".").encode("ascii", "replace"))
    rows = len(values) // 3
    stated = parse_number(header.get("NDAT", ""))
    # A value lost from one row would shift every later one into another channel.
    if len(values) != 3 * len(re.findall(r"\S.*", body)) or not np.isfinite(values).all():
        raise bad_samples()
    if rows < stated:
        raise FormatError(tr("The file has fewer samples than its header says."))
    order = [direction_of(header.get(f"CH{index}_ID", "")) for index in range(3)]
    if VERTICAL not in order and not order[0]:  # The format puts the vertical first.
        order[0] = VERTICAL
    quantity = quantity_of(header.get("UNITS", ""))
    quantity = quantity_of(header.get("SENSOR_TYPE", "")) if quantity == UNKNOWN else quantity
    rate_hz = parse_number(header.get("SAMP_FREQ", "").replace(",", "."))
    return [
        Trace(samples, rate_hz, direction, file.name, quantity)
        for samples, direction in zip(values.reshape(rows, 3).T, order)
    ]


def saf_text(counts: Array, rate_hz: float, station: str, comment: str) -> str:
    """A velocity recording whose rows are north, east and up."""
    header = {
        "STA_CODE": station,
        "START_TIME": "2030 01 01 00 00 00.000",
        "SAMP_FREQ": f"{rate_hz:g}",
        "NDAT": counts.shape[1],
        "SENSOR_TYPE": "Velocity",
        "NORTH_ROT": 0,
        "UNITS": "Counts",
        **{f"CH{index}_ID": name for index, name in enumerate("VNE")},
    }
    lines = [_FIRST_LINE, f"# {comment}", *(f"{key} = {value}" for key, value in header.items()), "####" + "-" * 32]
    return "\n".join(lines) + "\n" + "%d %d %d\n" * counts.shape[1] % tuple(counts[[2, 0, 1]].T.ravel().tolist())
