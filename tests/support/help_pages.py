"""Loads the plugin that is installed in a folder, and writes down where each tool's Help leads, in both languages."""

import json
import os
import sys
from importlib import import_module
from pathlib import Path

from qgis.core import QgsApplication

if __name__ == "__main__":
    plugins, profile = sys.argv[1:]
    application = QgsApplication([], False, profile)  # noqa: FBT003 - it takes no keywords.
    application.initQgis()
    sys.path += [plugins, f"{application.pkgDataPath()}/python/plugins"]
    import_module("processing.core.Processing").Processing.initialize()
    plugin = import_module("seismic_intensity").classFactory(None)
    plugin.initProcessing()
    import_module("seismic_intensity.gis.window.manual").build_manual()
    tools = application.processingRegistry().providerById("seismic").algorithms()
    seen = {tool.name(): {"title": tool.displayName(), "en": tool.helpUrl()} for tool in tools}
    translator = import_module("seismic_intensity.plugin.translator").install_translator("ja_JP")
    for tool in tools:
        seen[tool.name()]["ja"] = tool.helpUrl()
    with (Path(profile) / "help.json").open("w") as stream:
        json.dump({"source": sys.modules["seismic_intensity"].__file__, "tools": seen}, stream)
    os._exit(0)
