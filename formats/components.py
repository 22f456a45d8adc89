"""Which way a component points, from its label, for records and microtremors alike."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..core.errors import FormatError
from ..core.i18n import tr
from .text import plain
from .units import without_unit

NORTH = "NS"
EAST = "EW"
VERTICAL = "UD"
#: Before an axis: "acc", or SEED's band and instrument, of which some recorders leave the first as "?".
_PREFIX = r"(?:acc|accel|vel|a|[bcdefghms?][ghlnp])?"
_WORDS = {
    VERTICAL: rf"{_PREFIX}(?:z|ud)|ud\d|[uv]|up|down|dw?n|ver|vert|vertical|vrt|上下|鉛直|垂直",
    NORTH: rf"{_PREFIX}(?:n|y|ns)|ns\d|north|south|南北",
    EAST: rf"{_PREFIX}(?:e|x|ew)|ew\d|east|west|東西",
    "H1": r"h1|水平1",
    "H2": r"h2|水平2",
    "L": r"l|long|longi|longitudinal|r|rad|radial|[behs][hnl]r|橋軸|長辺",
    "T": r"t|tran|trans|transverse|transversal|tangential|[behs][hnl]t|直角|短辺",
}
_JAPANESE = "上下|鉛直|垂直|南北|東西|水平[12]|橋軸(?!直角)|直角|長辺|短辺"
_AZIMUTH = re.compile(r"([ns])(\d{1,3})([ew])|(\d{3}|0|90)|(\d{1,3})(?:deg|°)")


def of_azimuth(degrees: float) -> str:
    """NS, EW, or the azimuth as text."""
    return {0: NORTH, 90: EAST}.get(round(degrees) % 180, f"{round(degrees) % 360:03d}")


def _of_word(word: str) -> str:
    if azimuth := _AZIMUTH.fullmatch(word):
        pole, angle, side, bare, in_degrees = azimuth.groups()
        if angle is None:
            return of_azimuth(int(bare or in_degrees))
        turn = int(angle) if pole + side in ("ne", "sw") else -int(angle)
        return of_azimuth(turn + 180 if pole == "s" else turn)
    return next((name for name, pattern in _WORDS.items() if re.fullmatch(pattern, word)), "")


def direction_of(label: str) -> str:
    """NS, EW, UD, a name for another horizontal, or "" if the label does not say. SEED's 1, 2 and 3 do not.

    >>> [direction_of(label) for label in ("Vert (gal)", "N90E", "S30W", "?HN", "橋軸直角方向", "HN1", "CH3 (V)")]
    ['UD', 'EW', '210', 'NS', 'T', '', '']
    """
    text = re.sub(r"\b([neu])-([swd])(?![a-z])", r"\1\2", without_unit(plain(label[:200]).lower()))
    if text.strip() in ("s", "w"):
        return NORTH if "s" in text else EAST
    words = re.findall(r"[a-z\d?°]+", text) + re.findall(_JAPANESE, text)
    # A number beside other words is more likely a serial number than an azimuth.
    found = {_of_word(word) for word in words if len(words) == 1 or not word.isdigit()} - {""}
    found = (found & {NORTH, EAST, VERTICAL}) or found
    return found.pop() if len(found) == 1 else ""


def arranged(named: Sequence[str], vertical_first: bool = False) -> tuple[list[str], bool]:
    """NS, EW or UD for each of two or three ``direction_of``, and whether it had to be assumed which is the vertical.

    Horizontals that are not aligned take the places that are left, in their order.
    """
    given = list(filter(None, named))
    if len(set(given)) < len(given):
        raise FormatError(tr("Two of its components point the same way, so it is not one sensor's record."))
    if len(given) == 3 and VERTICAL not in given:
        raise FormatError(tr("None of its three components is named as the vertical."))
    directions = list(named)
    is_assumed = VERTICAL not in given and len(given) < 2
    if len(named) == 3 and VERTICAL not in given:
        directions[[index for index, name in enumerate(named) if not name][0 if vertical_first else -1]] = VERTICAL
    spare = (direction for direction in (NORTH, EAST) if direction not in directions)
    return [name if name in (NORTH, EAST, VERTICAL) else next(spare) for name in directions], is_assumed
