"""What users' models and programs rely on. It may grow; nothing in it may change or go.

After adding something, record it: PIN=1 make test ARGS=tests/plugin/test_interface.py
"""

import inspect
import json
import os
import re
from importlib import import_module
from pathlib import Path

import pytest
from languages import JAPANESE, japanese_qgis
from qgis.core import QgsVectorLayer
from recipes import MODELS, TOOLS, algorithm, every_output
from toolbox import open_layer, run

from scripts.harness import checkout

PINS = Path(__file__).parent.parent / "stored" / "interface"


def breaks(pinned, now, path=""):
    """Dictionaries may gain keys, and lists may gain items at their end."""
    if isinstance(pinned, dict) and isinstance(now, dict):
        return [line for key in pinned for line in breaks(pinned[key], now.get(key, "absent"), f"{path}/{key}")]
    if path.endswith(("/required", "/mandatory")):  # A parameter may become optional.
        return [f"{path}: has gained {name}" for name in now.split() if name not in pinned.split()]
    is_kept = now[: len(pinned)] == pinned if isinstance(pinned, list) and isinstance(now, list) else now == pinned
    return [] if is_kept else [f"{path}: was {pinned}, is {now}"]


def check(name, now):
    path, now = PINS / f"{name}.json", json.loads(json.dumps(now))
    pinned = json.loads(path.read_text("utf-8")) if path.exists() else {}
    assert not breaks(pinned, now)
    if os.environ.get("PIN"):
        PINS.mkdir(exist_ok=True)
        path.write_text(json.dumps(now, indent=1) + "\n", encoding="utf-8")
    else:
        assert pinned == now, "Something public was added. Record it as this file's docstring says."


def declared(tool):
    definitions = algorithm(tool).parameterDefinitions()
    inputs = [item for item in definitions if not item.isDestination()]
    required = [
        item.name() for item in inputs if item.defaultValue() is None and not item.flags() & item.Flag.FlagOptional
    ]
    return {
        "parameters": {item.name(): item.type() for item in definitions},
        "required": " ".join(sorted(required)),
        # The modeler refuses a saved model that lacks one of these, even if it has a default.
        "mandatory": " ".join(sorted(item.name() for item in inputs if not item.flags() & item.Flag.FlagOptional)),
        "defaults": {item.name(): item.defaultValue() for item in inputs if item.defaultValue() is not None},
        "choices": {item.name(): item.metadata()["keys"] for item in inputs if "keys" in item.metadata()},
    }


@pytest.fixture(scope="module", params=TOOLS)
def ran(request, recipes):
    """A tool's id, and the results of its one run, in Japanese and with every output."""
    tool, inputs = request.param, recipes.inputs(request.param)
    with japanese_qgis():
        return tool, run(tool, **inputs, **every_output(tool))


def test_each_tool_speaks_japanese(ran):
    tool, results = ran
    with japanese_qgis():
        fresh = algorithm(tool).create()
        assert JAPANESE.search(fresh.displayName()) and JAPANESE.search(fresh.shortHelpString())
    text = results.log
    if "REPORT" in every_output(tool):
        text += Path(results["REPORT"]).read_text("utf-8")
        assert 'lang="ja"' in text
    assert not re.search(r"\b(the|and|of|with|is) [a-z]", text)


def test_tools(ran, recipes):
    tool, results = ran
    fields = {
        name: {
            field.name(): "number" if field.isNumeric() else "text" for field in layer.fields() if field.name() != "fid"
        }
        for name, layer in sorted(results.items())
        if isinstance(layer, QgsVectorLayer)
    }
    own = [name for names in fields.values() for name in names if not name.endswith("_2")]  # Not the input's, renamed.
    assert max(map(len, own), default=0) <= 10, "too long for a shapefile"
    given = [
        value for name, value in recipes.inputs(tool).items() if name in ("INPUT", "POINTS", "ZONES", "FACILITIES")
    ]
    carried = {"fid", *(name for value in given for name in open_layer(value).fields().names())}
    made = [item for name in fields for item in results[name].fields() if item.name().removesuffix("_2") not in carried]
    assert [item.name() for item in made if not item.alias().endswith(f" [{item.name()}]")] == []
    outputs = {item.name(): item.type() for item in algorithm(tool).outputDefinitions()}
    assert set(results) <= set(outputs)
    check(
        tool,
        {
            **declared(tool),
            "outputs": {name: outputs[name] for name in outputs if name not in every_output(tool)},
            "fields": fields,
        },
    )


@pytest.mark.parametrize("model", MODELS)
def test_models(model):
    check(model, declared(model))


def arguments(function):
    return [
        f"{'*' * (item.kind == item.KEYWORD_ONLY)}{name}{'=' * (item.default is not item.empty)}"
        for name, item in inspect.signature(function).parameters.items()
    ]


def test_python_names():
    names = {}
    for package in re.findall(
        r"(?m)^\| `([a-z.]+)` \|", (checkout.ROOT / "docs" / "reference" / "python.md").read_text("utf-8")
    ):
        module = import_module(f"{checkout.PACKAGE}.{package}")
        for name in module.__all__:
            item, key = getattr(module, name), f"{package}.{name}"
            is_error = inspect.isclass(item) and issubclass(item, Exception)
            names[key] = arguments(item) if callable(item) and not is_error else []
            for member, value in vars(item).items() if inspect.isclass(item) else ():
                if not member.startswith("_"):
                    names[f"{key}.{member}"] = arguments(value) if inspect.isfunction(value) else []
    check("python", names)


def test_nothing_pinned_has_gone():
    assert {path.stem for path in PINS.glob("*.json")} <= {*TOOLS, *MODELS, "python"}


def test_a_break_is_seen():
    pinned = {"choices": {"MODEL": ["a", "b"]}, "fields": {"term": "number"}}
    assert not breaks(pinned, {"choices": {"MODEL": ["a", "b", "c"]}, "fields": {"term": "number", "new": "text"}})
    assert len(breaks(pinned, {"choices": {"MODEL": ["b", "a"]}, "fields": {}})) == 2
    assert not breaks({"required": "A B"}, {"required": "A"}) and breaks({"required": "A"}, {"required": "A B"})
