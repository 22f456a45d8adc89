import os
import subprocess
import sys

from run_rules import DATA_VARIABLE

from scripts.harness import checkout

SKIPS = """
import pytest

def test_data():
    pytest.skip("the real data in ../shared/data are absent")

def test_peer():
    pytest.skip("R gstat is not installed")
"""


def test_a_skip_for_want_of_data_fails_where_they_are_expected_and_another_skip_does_not(tmp_path):
    (tmp_path / "test_skips.py").write_text(SKIPS)
    path = os.pathsep.join(map(str, [checkout.ROOT, checkout.ROOT / "tests" / "support"]))
    environment = {**os.environ, DATA_VARIABLE: "1", "PYTHONPATH": path, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = [sys.executable, "-m", "pytest", "-q", "-p", "run_rules"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert "FAILED test_skips.py::test_data" in done.stdout and "1 failed, 1 skipped" in done.stdout
