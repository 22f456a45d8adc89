"""The main job from outside the checkout: the ZIP, a git clone, and the wheel."""

import configparser
import json
import re
import shutil
import subprocess
import sys
import zipfile

import pytest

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


def records_to_map(profile, folder):
    data = profile.run("sampledata", OUTPUT=folder / "震度 データ")
    outputs = {
        "map:MAP": folder / "map.tif",
        "wards:REPORT": folder / "wards.html",
        "wards:OUTPUT": folder / "wards.gpkg",
    }
    profile.run("recordstowards", FOLDER=data["RECORDS"], ZONES=data["WARDS"], CELL_SIZE=500, **outputs)
    assert (folder / "map.qml").exists() and "Synthetic ward 6" in (folder / "wards.html").read_text("utf-8")


def test_the_zip_in_a_clean_profile(archive, tmp_path):
    profile = Profile(tmp_path / "profile", None)
    zipfile.ZipFile(archive).extractall(profile.plugins)
    profile.enable(checkout.PACKAGE)
    records_to_map(profile, tmp_path)


def test_a_git_clone_under_another_name(tmp_path):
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
    records_to_map(profile, tmp_path)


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


def test_the_documented_example_runs_from_the_wheel_without_qgis(tmp_path):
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
    Profile(tmp_path / "profile").run("sampledata", OUTPUT=tmp_path / "synthetic")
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


def test_a_batch_under_gnu_parallel(tmp_path):
    profile = Profile(tmp_path / "profile")
    data = profile.run("sampledata", OUTPUT=tmp_path / "my data")
    lon, lat = data["EPICENTER"].split()[0].split(",")
    events = ["name,stations,lon,lat,depth,mj", *(f"event {n},{data['STATIONS']},{lon},{lat},10,6.8" for n in range(3))]
    (tmp_path / "events.csv").write_text("\n".join(events) + "\n")
    (example,) = re.findall(r"(?s)```sh\n(.*?)```", (checkout.ROOT / "docs/reference/batch.md").read_text("utf-8"))
    command = ["bash", "-ec", example.replace("qgis_process", PROGRAM)]
    subprocess.run(command, cwd=tmp_path, env={**profile.environment, "HOME": str(tmp_path)}, check=True)
    assert len(list((tmp_path / "maps").iterdir())) == 9
    assert len({path.read_bytes() for path in tmp_path.glob("maps/*.tif")}) == 1
