"""Which recording a site's file-name field means."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase

from ..text import identifier_key, plain

_CHANNEL_CODE = re.compile(r"[._ -][bcdefghms][hnlp][nez12](?=[._ -]|$)")
_COMPONENT = re.compile(r"[._ -](?:ns|ew|ud|[nezxyuv123])(?=\.|$)|(?:ns|ew|ud|[nez])(?=\.)")
#: How closely a name fits, the best first: with its extension, without, less its component, a folder, a pattern.
_WHOLE, _STEM, _SHARED, _FOLDER, _PATTERN = range(5)


def _parts(name: str) -> list[str]:
    return [part for part in plain(name).casefold().replace("\\", "/").split("/") if part not in ("", ".")]


def _stem(base: str) -> str:
    return base.rsplit(".", 1)[0]


def without_component(name: str) -> str:
    """What the files of one recording's components have in common.

    >>> without_component("day1/P07_BHZ.sac"), without_component("P07.e")
    ('day1/p07.sac', 'p07')
    """
    *folders, base = _parts(name) or [""]
    matches = list(_CHANNEL_CODE.finditer(base)) or list(_COMPONENT.finditer(base))
    return "/".join([*folders, base[: matches[-1].start()] + base[matches[-1].end() :] if matches else base])


class SiteNames:
    """A site names a file, with or without folders and extension; or its components' common name, folder or pattern."""

    def __init__(self, names: Sequence[str]) -> None:
        # Where a cell lists the three components, any one of them finds the others.
        self._names = [_parts(re.split(r"[;|\n]", name)[0]) for name in names]
        self._rows: dict[str, list[int]] = {}
        for row, parts in enumerate(self._names):
            if parts:
                self._rows.setdefault(identifier_key(parts[-1]), []).append(row)
        self._patterns = [key for key in self._rows if "*" in key or "?" in key]
        self._families = {without_component(key) for key in self._rows}

    def wants(self, file_name: str) -> bool:
        """Whether the file may be part of some site's recording."""
        base = (_parts(file_name) or [""])[-1]
        is_sibling = not self._families.isdisjoint(map(without_component, (base, _stem(base))))
        return is_sibling or bool(self.matches([file_name, file_name]))

    def matches(self, sources: Sequence[str]) -> dict[int, tuple[int, int]]:
        """The rows that may mean the recording in these files, each with a misfit that is lower for a closer name."""
        found: dict[int, tuple[int, int]] = {}
        for source in sources:
            *folders, base = _parts(source) or [""]
            shared = [without_component(base), _stem(without_component(base))] if len(sources) > 1 else []
            forms = [(_WHOLE, folders, base), (_STEM, folders, _stem(base)), *((_SHARED, folders, n) for n in shared)]
            forms += [(_FOLDER, folders[:-1], name) for name in folders[-1:] + [_stem(n) for n in folders[-1:]]]
            forms += [(_PATTERN, folders, pattern) for pattern in self._patterns if fnmatchcase(base, pattern)]
            for kind, above, name in forms:
                for row in self._rows.get(identifier_key(name), ()):
                    pairs = list(zip(self._names[row][-2::-1], above[::-1]))
                    if all(given == actual for given, actual in pairs):
                        misfit = (kind, len(above) - 2 * len(pairs) if len(self._names[row]) > 1 else 0)
                        found[row] = min(found.get(row, misfit), misfit)
        return found
