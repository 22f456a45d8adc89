"""What a method of judging liquefaction takes and gives."""

from __future__ import annotations

from typing import NamedTuple, Protocol

from ...arrays import Array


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
