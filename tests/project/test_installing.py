"""The main job from outside the checkout: the ZIP, a git clone, and the wheel."""

import configparser
import json
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import pytest
from recipes import MODELS, TOOLS

from scripts import package
from scripts.harness import checkout
from scripts.harness.headless import PROGRAM, Profile


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    return package.build(tmp_path_factory.mktemp("dist"), {"email": "publisher@example.org"})


def copy_of_checkout(folder):
    """With what is not committed yet."""
    shutil.copytree(
        checkout.ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "*.egg-info")
    )
    return folder


def records_to_map(profile, sample, folder):
    records = shutil.copytree(sample["RECORDS"], folder / "震度 データ")
    outputs = {
        "map:MAP": folder / "map.tif",
        "wards:REPORT": folder / "wards.html",
        "wards:OUTPUT": folder / "wards.gpkg",
    }
    profile.run("recordstowards", FOLDER=records, ZONES=sample["WARDS"], CELL_SIZE=500, **outputs)
    assert (folder / "map.qml").exists() and "Synthetic ward 6" in (folder / "wards.html").read_text("utf-8")


def test_the_zip_in_a_clean_profile(archive, sample, tmp_path):
    profile = Profile(tmp_path / "profile", None)
    zipfile.ZipFile(archive).extractall(profile.plugins)
    profile.enable(checkout.PACKAGE)
    records_to_map(profile, sample, tmp_path)


@pytest.fixture(scope="module")
def installed_help(archive, tmp_path_factory):
    """By tool and model of the installed ZIP: its title, and the page that its Help opens in each language."""
    folder = tmp_path_factory.mktemp("installed")
    profile = Profile(folder / "profile", None)
    zipfile.ZipFile(archive).extractall(profile.plugins)
    command = [sys.executable, checkout.ROOT / "tests" / "support" / "help_pages.py", profile.plugins, folder]
    done = subprocess.run(command, cwd=folder, env=profile.environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    seen = json.loads((folder / "help.json").read_text())
    assert profile.plugins in Path(seen["source"]).parents
    return {
        name: (tool["title"], *(Path(url2pathname(urlparse(tool[language]).path)) for language in ("en", "ja")))
        for name, tool in seen["tools"].items()
    }


def test_help_opens_a_page_that_speaks_of_the_tool(installed_help):
    assert sorted(installed_help) == sorted([*TOOLS, *MODELS])
    for name, (title, english, japanese) in installed_help.items():
        text = " ".join(english.read_text("utf-8").split())
        assert name in text or title in text, (name, english)
        translation = english.with_suffix(".ja.html")
        assert japanese == (translation if translation.exists() else english), name


def test_every_link_of_the_installed_manual_leads_somewhere(installed_help):
    manual = installed_help["briefing"][1].parents[2]
    pages = list(manual.rglob("*.html"))
    assert len(pages) > 40 and manual / "README.html" in pages
    for page in pages:
        for path, anchor in re.findall(r'(?:href|src)="([^":#]*)(?:#([^"]*))?"', page.read_text("utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            assert not anchor or f'id="{unquote(anchor)}"' in target.read_text("utf-8"), (page.name, path, anchor)


def test_a_git_clone_under_another_name(sample, tmp_path):
    profile, origin = Profile(tmp_path / "profile", None), copy_of_checkout(tmp_path / "origin")
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in (
        ["init"],
        ["add", "."],
        [*identity, "commit", "-m", "copy"],
        ["clone", ".", profile.plugins / "seismic-main"],
    ):
        subprocess.run(["git", *command], cwd=origin, check=True, capture_output=True)
    profile.enable("seismic-main")
    records_to_map(profile, sample, tmp_path)


def test_the_zip_suits_the_plugin_repository(archive, tmp_path):
    with zipfile.ZipFile(archive) as opened:
        names = opened.namelist()
        opened.extractall(tmp_path)
    assert all(name.startswith("seismic_intensity/") for name in names) and "seismic_intensity/LICENSE" in names
    assert not [name for name in names if re.search(r"/tests/|\.pyc$|/\.", name)] and archive.stat().st_size < 25e6
    resources = {path.relative_to(checkout.ROOT).as_posix() for path in checkout.ROOT.glob("resources/**/*.*")}
    assert {f"seismic_intensity/{name}" for name in resources} <= set(names)
    metadata = configparser.ConfigParser()
    metadata.read(tmp_path / "seismic_intensity" / "metadata.txt", "utf-8")
    assert metadata["general"]["email"] == "publisher@example.org"
    bandit = subprocess.run(
        [sys.executable, "-m", "bandit", "-q", "-r", "."], cwd=tmp_path, capture_output=True, text=True
    )
    assert bandit.returncode == 0, bandit.stdout
    scan = [sys.executable, "-m", "detect_secrets", "scan", "--all-files", "--no-verify", "."]
    assert json.loads(subprocess.run(scan, cwd=tmp_path, capture_output=True, check=True).stdout)["results"] == {}


def test_the_documented_example_runs_from_the_wheel_without_qgis(sample, tmp_path):
    site, source = tmp_path / "site", copy_of_checkout(tmp_path / "source")
    subprocess.run(
        [
            sys.executable,
            "-m",
            "pip",
            "install",
            "-q",
            "--no-deps",
            "--no-build-isolation",
            "--no-index",
            "--target",
            site,
            source,
        ],
        check=True,
    )
    wanted = {
        path.relative_to(checkout.ROOT) for name in ("core", "formats") for path in (checkout.ROOT / name).rglob("*.py")
    }
    assert all((site / checkout.PACKAGE / path).exists() for path in wanted)
    (example,) = re.findall(
        r"```python\n(.*?)```", (checkout.ROOT / "docs" / "reference" / "python.md").read_text("utf-8"), re.DOTALL
    )
    (tmp_path / "synthetic").symlink_to(sample["OUTPUT"])
    prelude = (
        f"import sys; sys.path.insert(0, {str(site)!r}); sys.modules.update(qgis=None, osgeo=None, matplotlib=None)\n"
    )
    printed = subprocess.run([sys.executable, "-c", prelude + example], cwd=tmp_path, capture_output=True, text=True)
    assert re.fullmatch(r"Intensity [456]\.\d ± 0\.\d\n", printed.stdout), printed.stderr


def test_without_scipy_the_plugin_loads_and_says_what_to_install(tmp_path):
    profile = Profile(tmp_path / "profile")
    (tmp_path / "scipy.py").write_text("raise ImportError('absent')")
    profile.environment["PYTHONPATH"] = str(tmp_path)
    done = profile.call("run", "seismic:kriging")
    assert done.returncode and "needs SciPy" in done.stdout + done.stderr


def test_a_batch_under_gnu_parallel(sample, tmp_path):
    profile = Profile(tmp_path / "profile")
    stations = shutil.copy(sample["STATIONS"], tmp_path / "my stations.csv")
    lon, lat = sample["EPICENTER"].split()[0].split(",")
    events = ["name,stations,lon,lat,depth,mj", *(f"event {n},{stations},{lon},{lat},10,6.8" for n in range(2))]
    (tmp_path / "events.csv").write_text("\n".join(events) + "\n")
    (example,) = re.findall(r"(?s)```sh\n(.*?)```", (checkout.ROOT / "docs/reference/batch.md").read_text("utf-8"))
    command = ["bash", "-ec", example.replace("qgis_process", PROGRAM)]
    subprocess.run(command, cwd=tmp_path, env={**profile.environment, "HOME": str(tmp_path)}, check=True)
    assert len(list((tmp_path / "maps").iterdir())) == 6
    assert len({path.read_bytes() for path in tmp_path.glob("maps/*.tif")}) == 1
