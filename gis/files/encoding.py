"""Text that QGIS decoded wrongly, as it does where a shapefile does not say how it is encoded."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from qgis.core import QgsFeatureRequest, QgsField, QgsVectorLayer

from ...core.i18n import tr
from ...core.monitor import Monitor
from ..features import Features

#: So many rows show how a layer is encoded.
_SAMPLED_ROWS = 500
#: What no name holds: the mark for bytes that were not understood, and Western code pages' control characters.
_GARBLED = re.compile("[\ufffd\x80-\x9f]")
#: Two double-byte characters that start as kana and common kanji do in cp932. Other encodings seldom have these.
_CP932_WORD = re.compile(b"[\x81-\x9f][\x40-\xfc][\x81-\x9f][\x40-\xfc]")


def _non_ascii(features: Features, most_rows: int | None = None) -> Iterator[str]:
    """The headings and cells that depend on the encoding."""
    cells = chain(features.names, chain.from_iterable(islice(zip(*features.columns), most_rows)))
    return (cell for cell in cells if isinstance(cell, str) and not cell.isascii())


def is_garbled(features: Features) -> bool:
    """Whether the text is garbled throughout. A stray character is the file's own fault, and has no cure here."""
    texts = list(_non_ascii(features, _SAMPLED_ROWS))
    return 5 * sum(bool(_GARBLED.search(text)) for text in texts) > len(texts)


def warn_of_garbled_text(features: Features, monitor: Monitor) -> None:
    if is_garbled(features):
        monitor.warn(
            tr(
                'The text of "{layer}" is garbled, so names will be unreadable. Load it in QGIS and choose its '
                "encoding under Layer Properties > Source (often Shift_JIS in Japan), or save it as UTF-8.",
                layer=features.label,
            )
        )


def with_shapefile_text(features: Features, ids: list[int], layer: QgsVectorLayer) -> Features:
    """``features`` with their text read again, if ``layer`` is a shapefile in UTF-8 or cp932 that QGIS misread.

    Without a ``.cpg`` QGIS takes the computer's own encoding. ``ids`` are the rows' feature ids.
    """
    is_shapefile = layer.providerType() == "ogr" and layer.storageType() == "ESRI Shapefile"
    if not is_shapefile or layer.isModified() or not any(_non_ascii(features)):
        return features
    # The user's layer is left as it is. In Latin-1 each character of the copy is a byte of the file.
    copy = QgsVectorLayer(layer.source(), "", "ogr")
    copy.setProviderEncoding("ISO-8859-1")
    width = len(copy.fields())
    sampled = list(islice(_rows_with_non_ascii(features), _SAMPLED_ROWS))
    shown = features.names[:width] + [column[row] for row in sampled for column in features.columns[:width]]
    stored = copy.fields().names() + list(chain.from_iterable(_attributes(copy, [ids[row] for row in sampled])))
    pairs = {(own, text) for own, text in zip(stored, shown) if isinstance(own, str) and not own.isascii()}
    encoding = _true_encoding({own.encode("latin-1", "replace"): text for own, text in pairs})
    if encoding is None:
        return features
    fields = [QgsField(item) for item in features.fields]
    columns = list(features.columns)
    for index, (name, cells) in enumerate(zip(copy.fields().names(), zip(*_attributes(copy, ids)))):
        fields[index].setName(_recoded(name, encoding))
        texts = {cell: _recoded(cell, encoding) for cell in cells if isinstance(cell, str)}
        if texts:
            columns[index] = [texts[cell] if isinstance(cell, str) else None for cell in cells]
    other_names = dict(zip(features.names, (item.name() for item in fields)))
    return replace(features, fields=fields, columns=columns, other_names=other_names)


def _rows_with_non_ascii(features: Features) -> Iterator[int]:
    for row, cells in enumerate(zip(*features.columns)):
        if any(isinstance(cell, str) and not cell.isascii() for cell in cells):
            yield row


def _attributes(layer: QgsVectorLayer, ids: list[int]) -> list[list[Any]]:
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setFilterFids(ids)
    found = {feature.id(): feature.attributes() for feature in layer.getFeatures(request)}
    return [found.get(number, [None] * len(layer.fields())) for number in ids]


def _true_encoding(shown: dict[bytes, str]) -> str | None:
    """The encoding of these bytes, or None if it is unknown or the text that QGIS shows for them may be right."""
    if _are_in(shown, "utf-8"):
        is_right = all(text == stored.decode("utf-8", "replace") for stored, text in shown.items())
        return None if is_right else "utf-8"
    # An encoding that was chosen on purpose, such as GBK, leaves no marks and is not Latin-1.
    is_misread = any(
        _GARBLED.search(text) or text == str(stored, "cp1252", "replace") for stored, text in shown.items()
    )
    if is_misread and any(map(_CP932_WORD.search, shown)) and _are_in(shown, "cp932"):
        return "cp932"
    return None


def _are_in(texts: dict[bytes, str], encoding: str) -> bool:
    """Whether all decode, but for a last character that the field's width has cut."""
    try:
        decoded = [codecs.getincrementaldecoder(encoding)().decode(text) for text in texts]
    except UnicodeDecodeError:
        return False
    return not all(text.isascii() for text in decoded)


def _recoded(latin: str, encoding: str) -> str:
    return latin.encode("latin-1", "replace").decode(encoding, "replace").rstrip("\ufffd")
