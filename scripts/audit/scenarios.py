"""A scenario's sheet against what was assumed and against the tool's own layers. No report says what is true."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from . import synthetic
from .checker import Page
from .ground import partial_ground
from .language import class_index, class_range, named_places, numbers, read, sentences
from .truth import CLASSES

_OBSERVED = re.compile("(?i)observ|観測|received|入電|tsunami|津波")
_HEADING = re.compile(r"^【.*?】|^[^.]*?(?:Town|町|earthquake|area|page 2\)): ")
_EXPLANATIONS = (
    "Some spots would shake harder, and the counts allow for that.",
    "場所によってはより強く揺れるため、数にはその分を見込んでいます。",
)
#: Sentences that no input or layer can refute.
_UNCHECKED = (
    *_EXPLANATIONS,
    "No strong shaking is estimated there.",
    "強い揺れは推計されていません。",
)


@dataclass
class ScenarioTrial:
    """The parameters of ``whatif``, and the files that some of them name."""

    name: str
    parameters: dict
    files: dict[str, tuple[str, bytes]]
    town: dict
    mw: float


def scenario_trials(count: int, seed: int) -> Iterator[ScenarioTrial]:
    """In the synthetic country: beneath a town, or at an epicentre, on one ground, on none, or with a town's own."""
    _, towns = synthetic.country()
    zones = json.dumps({"type": "FeatureCollection", "features": towns}).encode()
    random = Random(seed)
    people = [{**town, "properties": {"population": random.randint(2_000, 90_000)}} for town in towns]
    census = json.dumps({"type": "FeatureCollection", "features": people}).encode()
    for number in range(count):
        town = random.choice(towns)
        parameters = {"FOCUS": town["properties"]["name"], "LANGUAGE": 1 + number % 2}
        mw = 6.8
        if number % 3:
            lon, lat = random.choice(towns)["geometry"]["coordinates"][0][2]
            mw = round(random.uniform(5.0, 7.6), 1)
            parameters.update(
                EPICENTER=f"{lon},{lat}", MAGNITUDE=mw, MAGNITUDE_TYPE=1, DEPTH=random.choice([8, 15, 70])
            )
        if random.random() < 0.5:
            parameters["AVS30_VALUE"] = random.choice([150, 600])
        files = {"ZONES": ("zones.geojson", zones), "POPULATION": ("people.geojson", census)}
        if number % 4 in (1, 2) and (ground := partial_ground(town["geometry"], random, may_be_table=False)):
            files[ground.parameter] = ground.file
        yield ScenarioTrial(f"scenario-{number}", parameters, files, town["properties"], mw)


def scenario_faults(trial: ScenarioTrial, pages: list[Page], zones: list[dict], counts: list[dict]) -> list[str]:
    """``zones`` and ``counts`` are the rows of ``OUTPUT_ZONES`` and ``OUTPUT_COUNTS``."""
    faults = [] if len(pages) == 2 else [f"the sheet has {len(pages)} pages"]
    town = next(row for row in zones if row["name"] == trial.town["name"])
    for number, page in enumerate(pages, 1):
        cells = [cell for table in page.tables for row in (table.header, *table.rows) for cell in row]
        said = " ".join([page.title, page.subtitle, page.tsunami, page.finding, *page.notices, *page.foot, *cells])
        if found := _OBSERVED.search(said):
            faults.append(f"page {number} speaks of {found[0]}")
        if not re.search("Scenario|想定", page.title):
            faults.append(f"page {number} is not marked")
        faults += [f"page {number} {fault}" for fault in _unstated_assumptions(trial, page)]
        if _has_unexplained_count(page, zones if number == 1 else [town]):
            faults.append(f"page {number} counts people above its highest class, and does not say why")
        for line, paragraph in enumerate(page.finding.splitlines()):
            for sentence in sentences(paragraph):
                is_town = number == 2 or line == 0
                if reason := _why_false(_HEADING.sub("", sentence), zones, town if is_town else None, counts):
                    faults.append(f"page {number}: {sentence} -> {reason}")
    return faults


def _unstated_assumptions(trial: ScenarioTrial, page: Page) -> Iterator[str]:
    assumed = next((notice for notice in page.notices if notice.startswith(("Assumed", "想定条件"))), "")
    for what in (rf"Mw {trial.mw:.1f}\D", "deep|深さ", "dip|傾斜|point|点震源", "Morikawa", "ground|地盤"):
        if not re.search(what, assumed):
            yield f"does not state {what}"
    if ("AVS30" in trial.files) != bool(re.search("uniform ground elsewhere|不明な所は一様", assumed)):
        yield "does not say how far the ground is known"


def _has_unexplained_count(page: Page, zones: list[dict]) -> bool:
    top = max(CLASSES.index(row["class"]) for row in zones if row["class"])
    rows = [row for table in page.tables for row in table.named_rows() if "class" in row]
    is_above = any(class_index(row["class"]) > top and any(numbers(row.get("people", ""))) for row in rows)
    said = " ".join([page.finding, *(table.note for table in page.tables)])
    return is_above and not any(text in said for text in _EXPLANATIONS)


def _why_false(sentence: str, zones: list[dict], town: dict | None, counts: list[dict]) -> str:
    if slots := read(sentence, "Intensity {class} is estimated in {text}.", "{text}で震度{class}と推計されます。"):
        top = max(CLASSES.index(row["class"]) for row in zones if row["class"])
        names = {row["name"] for row in zones if row["class"] == CLASSES[top]}
        said = named_places(slots["text"])
        is_true = class_index(slots["class"]) == top and len(said.names) + said.others == len(names)
        return "" if is_true and {name for name, _ in said.names} <= names else f"{CLASSES[top]} is in {names}"
    ranges = ("The estimated range is {range}.", "It is estimated at intensity {range} throughout.")
    if town and (slots := read(sentence, *ranges, "推計の範囲は{range}です。", "推計は全域で震度{range}です。")):
        return "" if class_range(slots["range"])[1] == CLASSES.index(town["class"]) else f"it has {town['class']}"
    many = ("About {estimate} people live where it would reach {class} or more.",)
    few = ("Few people, if any, live where it would reach {class} or more.",)
    many += ("震度{class}以上が想定される地域の人口は約{estimate}です。",)
    few += ("震度{class}以上が想定される地域の居住者は、いてもごくわずかです。",)
    if slots := read(sentence, *many, *few):
        return _why_not_that_many(slots, town, counts)
    return "" if read(sentence, *_UNCHECKED) is not None else "the sentence is not known"


def _why_not_that_many(slots: dict[str, str], town: dict | None, counts: list[dict]) -> str:
    name = CLASSES[class_index(slots["class"])]
    if town:
        expected = float(town["exp_" + name.replace("-", "l").replace("+", "u")])
    else:
        expected = float(next(row["expected"] for row in counts if (row["what"], row["class"]) == ("people", name)))
    told = numbers(slots.get("estimate", "0"))[0]
    # A count is given to one or two digits.
    return "" if abs(told - expected) <= max(0.2 * expected, 10) else f"{expected:.0f} are expected"
