"""Scripts of qgis_process commands, run by the program itself or, in a fraction of the time, in this process."""

import re
import shlex
import subprocess
from pathlib import Path

from qgis.core import QgsProcessingModelAlgorithm
from toolbox import Feedback

from scripts.harness import checkout
from scripts.harness.headless import PROGRAM, Profile

MODELS = str(checkout.ROOT / "tests" / "stored" / "0.1.0")
_SAMPLE_COMMAND = "qgis_process run seismic:sampledata -- OUTPUT=synthetic"


def run_by_the_program(script, folder):
    """The name and value of each number that the commands print as a result, in order."""
    command = ["bash", "-euc", script.replace("qgis_process", PROGRAM)]
    environment = {**Profile(folder / "profile").environment, "MODELS": MODELS}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    results = "".join(re.findall(r"(?s)\nResults\n.*?(?=\nInputs\n|\Z)", done.stdout))
    figures = re.findall(r"(?m)^([A-Z_0-9]+):\t(-?[\d.]+(?:e-?\d+)?)$", results)
    return [(name, float(value)) for name, value in figures]


def run_here(script, sample):
    """The same in the working folder. Values are text, as the program passes them. ``sample`` is not made again."""
    figures = []
    for line in script.replace("\\\n", " ").replace("$MODELS", MODELS).splitlines():
        if line == _SAMPLE_COMMAND:
            Path("synthetic").symlink_to(sample["OUTPUT"])
            results = sample
        elif line and not line.startswith("#"):
            results = _run_command(shlex.split(line))
        else:
            continue
        figures += [(name, float(value)) for name, value in sorted(results.items()) if type(value) in (int, float)]
    return figures


def _run_command(words):
    import processing

    program, verb, tool, dashes, *assignments = words
    assert (program, verb, dashes) == ("qgis_process", "run", "--")
    if tool.endswith(".model3"):
        path, tool = tool, QgsProcessingModelAlgorithm()
        assert tool.fromFile(path)
    given = {}
    for name, _, value in (assignment.partition("=") for assignment in assignments):
        given.setdefault(name, []).append(value)
    parameters = {name: values if len(values) > 1 else values[0] for name, values in given.items()}
    return processing.run(tool, parameters, feedback=Feedback())
