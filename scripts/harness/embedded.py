"""QGIS with the plugin, inside this Python process and in a throw-away profile."""

from __future__ import annotations

import atexit
import os
import shutil
import sys
import tempfile
from functools import cache
from importlib import import_module
from typing import Any

from scripts.harness.checkout import PACKAGE


@cache
def start(with_gui: bool = False) -> tuple:
    profile = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, profile, ignore_errors=True)
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=profile, XDG_RUNTIME_DIR=profile)
    from qgis.core import QgsApplication
    from qgis.PyQt import sip

    application = QgsApplication([], with_gui, profile)
    application.initQgis()
    sys.path.append(f"{application.pkgDataPath()}/python/plugins")
    import_module("processing.core.Processing").Processing.initialize()
    plugin = import_module(PACKAGE).classFactory(None)
    plugin.initProcessing()
    sip.transferto(application, None)  # Python would destroy it before the objects that need it.
    return application, plugin


def run(tool: str, **parameters: Any) -> dict:
    start()
    return import_module("processing").run(f"seismic:{tool}", parameters)
