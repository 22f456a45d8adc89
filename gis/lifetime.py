"""Qt objects that C++ makes, that Python sees, and that end on a worker thread.

PyQt listens for the end of each such object, and hears of it only when the main thread is free. By then the address
may belong to a new object, which PyQt then takes for deleted, and two threads have used PyQt's list of them at once.
"""

from __future__ import annotations

import threading
from contextlib import suppress
from typing import TypeVar

from qgis.core import QgsMapLayerStore
from qgis.PyQt.QtCore import QObject

Item = TypeVar("Item", bound=QObject)


def unwatched(item: Item) -> Item:
    """The object, whose end nobody will be told of. It must be this thread's own, and not be used after it ends."""
    if threading.current_thread() is not threading.main_thread():
        with suppress(TypeError):  # Nobody was listening.
            item.destroyed.disconnect()
    return item


def delete_layers(store: QgsMapLayerStore) -> None:
    """Empty a store that is this thread's own."""
    for layer in unwatched(store).mapLayers().values():
        provider = unwatched(layer).dataProvider()
        if provider is not None:
            unwatched(provider)
    store.removeAllMapLayers()
