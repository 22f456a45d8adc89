"""What a method of judging liquefaction takes and gives."""

from __future__ import annotations

from typing import NamedTuple, Protocol

from ...arrays import Array

#: The methods' steps, as the methods write them.
METHOD_SYMBOLS = {
    "n_1": "N1", "c_fc": "cFC", "n_a": "Na", "r_l": "RL", "c_w": "cw", "r_d": "rd",
    "n_60": "N60", "c_n": "CN", "delta_n": "ΔN", "n_1_60cs": "(N1)60cs", "crr": "CRR", "msf": "MSF", "k_sigma": "Kσ",
}  # fmt: skip


class Soils(NamedTuple):
    """The soil at penetration tests under the water table, an item a test. Stresses are vertical."""

    depth_m: Array
    n_value: Array
    fines_pct: Array
    d50_mm: Array
    total_kpa: Array
    effective_kpa: Array


class Safety(NamedTuple):
    """FL = ``resistance`` / ``load``. ``steps`` are the values on the way, by the method's own symbols."""

    resistance: Array
    load: Array
    steps: dict[str, Array]

    @property
    def fl(self) -> Array:
        return self.resistance / self.load


class Method(Protocol):
    def safety(self, soils: Soils, pga_g: Array) -> Safety: ...
