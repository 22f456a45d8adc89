"""qgis_process with the plugin enabled, in a throw-away profile.

As a command it passes its arguments on: python -m scripts.harness.headless run seismic:kriging -- INPUT=… FIELD=…
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from scripts.harness.checkout import PACKAGE, ROOT

_FIRST_ON_PATH = shutil.which("qgis_process") or "qgis_process"
# Debian 12's wrapper passes an option that its own program, which lies beside it, rejects.
PROGRAM = shutil.which(f"{_FIRST_ON_PATH}.bin") or _FIRST_ON_PATH
#: Variables that would make QGIS's Python unlike a user's.
_NOT_A_USERS = ("VIRTUAL_ENV", "PYTHONHOME", "PYTHONDONTWRITEBYTECODE")


class Profile:
    """``plugin`` is the plugin's folder, or None where the caller installs it into ``plugins`` and calls ``enable``."""

    def __init__(self, folder: Path, plugin: Path | None = ROOT) -> None:
        self.plugins = folder / "plugins"
        self.plugins.mkdir(parents=True)
        folder.chmod(0o700)
        self.environment = {
            **{key: value for key, value in os.environ.items() if key not in _NOT_A_USERS},
            # QGIS finds its Python's library by the first python3 on the path.
            "PATH": os.pathsep.join([str(Path(PROGRAM).parent), os.environ["PATH"]]),
            "QGIS_CUSTOM_CONFIG_PATH": str(folder / "config"),
            "QGIS_PLUGINPATH": str(self.plugins),
            "QT_QPA_PLATFORM": "offscreen",
            "XDG_RUNTIME_DIR": str(folder),
            "XDG_CONFIG_HOME": str(folder / "config"),
            "XDG_DATA_HOME": str(folder / "data"),
        }
        if plugin:
            (self.plugins / PACKAGE).symlink_to(plugin, target_is_directory=True)
            # What ``enable`` writes, without the seconds that it takes.
            settings = folder / "config" / "profiles" / "default" / "QGIS" / "QGIS3.ini"
            settings.parent.mkdir(parents=True)
            settings.write_text(f"[PythonPlugins]\n{PACKAGE}=true\n")

    def enable(self, name: str) -> None:
        self.call("plugins", "enable", name).check_returncode()

    def call(self, *arguments: str) -> subprocess.CompletedProcess:
        return subprocess.run(
            [PROGRAM, *arguments], env=self.environment, capture_output=True, encoding="utf-8", errors="replace"
        )

    def run(self, tool: str, **parameters: object) -> dict:
        done = self.call(
            "--json", "run", f"seismic:{tool}", "--", *(f"{name}={value}" for name, value in parameters.items())
        )
        if done.returncode:
            raise RuntimeError(f"{tool} failed:\n{done.stdout}\n{done.stderr}")
        return json.loads(done.stdout[done.stdout.index("{") :])["results"]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        sys.exit(subprocess.run([PROGRAM, *sys.argv[1:]], env=Profile(Path(temporary)).environment).returncode)
