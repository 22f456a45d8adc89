"""QGIS's real window under Xvfb, in a throw-away profile that has the plugin and reaches no network."""

from __future__ import annotations

import json
import shutil
import socket
import subprocess
from contextlib import suppress
from pathlib import Path

from scripts.harness.checkout import PACKAGE, ROOT
from scripts.harness.headless import Profile

_SETTINGS = """
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
httpsfeedqgisorg\\disabled=true
[qgis]
checkVersion=false
[app]
plugin_installer\\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
[fonts]
downloadMissingFonts=false
[proxy]
proxyEnabled=true
proxyType=HttpProxy
proxyHost=127.0.0.1
proxyPort={port}
noProxyUrls=http://127.0.0.1
[locale]
overrideFlag=true
userLocale={language}
[PythonPlugins]
processing=true
MetaSearch=false
{enabled}
{more}
"""


def run_in_window(
    folder: Path,
    jobs: list[dict],
    plugin: Path | None = ROOT,
    language: str = "en_US",
    seconds: float = 900,
    more_settings: str = "",
) -> list[dict]:
    """Run the ``jobs`` that ``window_driver.py`` describes, and return what it saw. Documents go in ``folder``."""
    profile = Profile(folder / "profile", None)
    if plugin:
        (profile.plugins / PACKAGE).symlink_to(plugin, target_is_directory=True)
    settings = folder / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    settings.parent.mkdir(parents=True)
    (folder / "jobs.json").write_text(json.dumps(jobs))
    environment = {**profile.environment, "QT_QPA_PLATFORM": "xcb", "WINDOW_FOLDER": str(folder)}
    environment["WINDOW_SCRIPTS"] = str(ROOT)
    configuration = Path(environment["XDG_CONFIG_HOME"])
    configuration.mkdir(exist_ok=True)
    (configuration / "user-dirs.dirs").write_text(f'XDG_DOCUMENTS_DIR="{folder / "documents"}"\n')
    enabled = f"{PACKAGE}=true" if plugin else ""
    # Any request would come to this proxy, which never answers.
    with socket.create_server(("127.0.0.1", 0)) as proxy:
        port = proxy.getsockname()[1]
        settings.write_text(_SETTINGS.format(port=port, language=language, enabled=enabled, more=more_settings))
        command = ["timeout", "-k", "5", str(seconds), shutil.which("qgis") or "qgis", "--profiles-path", str(folder)]
        command += ["--noversioncheck", "--nologo", "--code", str(ROOT / "scripts" / "harness" / "window_driver.py")]
        screen = ["xvfb-run", "-a", "-s", "-screen 0 1500x1000x24"]
        done = subprocess.run([*screen, *command], env=environment, capture_output=True, errors="replace")
        proxy.settimeout(0)
        with suppress(BlockingIOError):
            raise RuntimeError(f"QGIS asked for the network: {proxy.accept()[0].recv(200)!r}")
    if not (folder / "seen.json").exists():
        raise RuntimeError(f"QGIS ended with {done.returncode}:\n{done.stdout[-3000:]}\n{done.stderr[-3000:]}")
    return json.loads((folder / "seen.json").read_text())
