"""Which of Japan's prefectures are neighbours."""

from __future__ import annotations

#: Each pair stands once, under the lower code. A bridge, a tunnel or a narrow sea counts as a border.
_HIGHER_NEIGHBOURS = {
    1: (2,), 2: (3, 5), 3: (4, 5), 4: (5, 6, 7), 5: (6,), 6: (7, 15), 7: (8, 9, 10, 15), 8: (9, 11, 12), 9: (10, 11),
    10: (11, 15, 20), 11: (12, 13, 19, 20), 12: (13, 14), 13: (14, 19), 14: (19, 22), 15: (16, 20), 16: (17, 20, 21),
    17: (18, 21), 18: (21, 25, 26), 19: (20, 22), 20: (21, 22, 23), 21: (23, 24, 25), 22: (23,), 23: (24,),
    24: (25, 26, 29, 30), 25: (26,), 26: (27, 28, 29), 27: (28, 29, 30), 28: (30, 31, 33, 36, 37), 29: (30,),
    30: (36,), 31: (32, 33, 34), 32: (34, 35), 33: (34, 37), 34: (35, 37, 38), 35: (38, 40, 44), 36: (37, 38, 39),
    37: (38,), 38: (39, 44), 40: (41, 43, 44), 41: (42,), 42: (43, 46), 43: (44, 45, 46), 44: (45,), 45: (46,),
    46: (47,),
}  # fmt: skip


def _neighbours(code: int) -> tuple[str, ...]:
    lower = [other for other, higher in _HIGHER_NEIGHBOURS.items() if code in higher]
    return tuple(f"{other:02d}" for other in (*lower, *_HIGHER_NEIGHBOURS.get(code, ())))


#: Two-digit codes: "43" has ("40", "42", "44", "45", "46").
NEIGHBOURS = {f"{code:02d}": _neighbours(code) for code in range(1, 48)}
