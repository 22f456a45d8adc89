"""The people of each prefecture in the census of 2020 (Statistics Bureau), to tell a table that was cut short."""

from __future__ import annotations

from .prefectures import BY_CODE

_THOUSANDS = (
    5225, 1238, 1211, 2302, 960, 1068, 1833, 2867, 1933, 1939, 7345, 6284, 14048, 9237, 2201, 1035,
    1133, 767, 810, 2048, 1979, 3633, 7542, 1770, 1414, 2578, 8838, 5465, 1324, 923, 553, 671,
    1888, 2800, 1342, 720, 950, 1335, 692, 5135, 811, 1312, 1738, 1124, 1070, 1588, 1467,
)  # fmt: skip
PEOPLE_2020 = {code: 1000 * thousands for code, thousands in zip(BY_CODE, _THOUSANDS)}
#: Toyama has the fewest municipalities. Boundaries with fewer are of a part, whose people are not known here.
_FEWEST_MUNICIPALITIES = 15
#: The share that may be lacking: through cells on a border, and in another census through five years of change.
_SLACK_2020 = 0.01
_SLACK_OTHER_YEAR = 0.1


def is_short(prefecture: str, municipalities: int, people: float, *, is_of_2020: bool) -> bool:
    """Whether clearly fewer people were found in a prefecture than live there.

    >>> [is_short("37", 17, people, is_of_2020=True) for people in (950_169, 455_167)]
    [False, True]
    """
    if prefecture not in PEOPLE_2020 or municipalities < _FEWEST_MUNICIPALITIES:
        return False
    return people < PEOPLE_2020[prefecture] * (1 - (_SLACK_2020 if is_of_2020 else _SLACK_OTHER_YEAR))
