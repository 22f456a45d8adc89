"""A synthetic day of JMA's site on loopback: a list that grows, its reports, and a clock that a test controls."""

import hashlib
import uuid
from contextlib import contextmanager
from datetime import datetime

import jma

from seismic_intensity.core.japan.clock import JST
from seismic_intensity.core.jma.recent import class_rank, in_japan
from seismic_intensity.core.scale import JMA
from seismic_intensity.formats.tree import nodes

STATIONS, FLASH, REVISION = "震源・震度情報", "震度速報", "顕著な地震の震源要素更新のお知らせ"
NOON = datetime(2030, 1, 1, 12, tzinfo=JST).timestamp()


def event_id(seconds):
    return datetime.fromtimestamp(seconds, JST).strftime("%Y%m%d%H%M%S")


def few_stations(highest, count=12):
    """The stations nearest the epicentre, with classes that fall from ``highest``."""
    rows = sorted(jma.stations(), key=lambda row: (row["lon"] - 138.0) ** 2 + (row["lat"] - 36.2) ** 2)[:count]
    top = class_rank(highest)
    return [{**row, "class": JMA.names[max(top - number // 4, 1)]} for number, row in enumerate(rows)]


class Day:
    """``requests`` has the clock's time, the file's name and the status of each."""

    def __init__(self, now=NOON):
        self.time, self.entries, self.requests, self.is_down = now, [], [], False
        self.files = {"stations.json": jma.station_list(few_stations("1", 14))}
        self._script = []

    def now(self):
        return self.time

    def monotonic(self):
        return self.time

    def pause(self, seconds, monitor):
        monitor.check()
        self.time += seconds
        while self._script and self._script[0][0] <= self.time:
            self._script.pop(0)[1]()

    def at(self, minute, action):
        """Do something when the clock passes so many minutes after noon."""
        self._script.append((NOON + 60 * minute, action))

    def publish(self, origin, highest, title=STATIONS, kind="発表", serial=1, magnitude="6.2", rows=None, place=None):
        """Add a report on the earthquake at the time ``origin``, and return its file's name."""
        event, sent = event_id(origin), max(self.time, origin) + len(self.entries)
        name = f"{event_id(sent)}_{event}_{serial}.json"
        has_stations = title == STATIONS and kind != "取消"
        tree = jma.report(
            (rows or few_stations(highest)) if has_stations else [],
            serial=serial,
            title="震源・震度に関する情報" if title == STATIONS else title,
            kind=kind,
            event=event,
            place=place or "+36.2+138.0-10000/",
        )
        tree["Control"]["DateTime"] = tree["Head"]["ReportDateTime"] = in_japan(sent)
        tree["Body"]["Earthquake"].update(OriginTime=in_japan(origin), Magnitude=magnitude)
        tree["Body"]["Earthquake"]["Hypocenter"]["Area"]["enName"] = "Synthetic District"
        for city in nodes(tree, "Body", "Intensity", "Observation", "Pref", "Area", "City"):
            city["enName"] = f"Synthetic {city['Code'][3:5]}"
        self.files[name] = jma.as_json(tree)
        entry = {"ctt": event_id(sent), "eid": event, "ttl": title, "ift": kind, "ser": serial, "json": name}
        if kind != "取消":
            entry.update(at=in_japan(origin - origin % 60), maxi=highest)
        if kind != "取消" and title != FLASH:
            entry.update(anm="架空地方", en_anm="Synthetic District", mag=magnitude)
        self.entries.insert(0, entry)
        return name

    def asked(self):
        """The files that were asked for, but for the list."""
        return [name for _, name, _ in self.requests if name != "list.json"]

    def get(self, path):
        """As the pages of ``jma.site``."""
        return lambda request: self._answer(request, path.rpartition("/")[2])

    def _answer(self, request, name):
        content = jma.as_json(self.entries) if name == "list.json" else self.files.get(name)
        tag = f'"{hashlib.sha256(content or b"").hexdigest()}"'
        if self.is_down or content is None:
            status = 503 if self.is_down else 404
        else:
            status = 304 if request.headers["If-None-Match"] == tag else 200
        self.requests.append((self.time, name, status))
        body = content if status == 200 else b""
        request.send_response(status)
        request.send_header("ETag", tag)
        request.send_header("Content-Length", str(len(body)))
        request.end_headers()
        request.wfile.write(body)

    @contextmanager
    def served(self):
        """Gives the environment variables that point at it."""
        with jma.site(self) as (address, _):
            folder = f"{address}/{uuid.uuid4().hex}"  # So that nothing of it has been kept before.
            yield {
                "SEISMIC_INTENSITY_JMA_REPORTS": f"{folder}/list.json",
                "SEISMIC_INTENSITY_JMA_STATIONS": f"{folder}/stations.json",
            }
