"""Synthetic reports in JMA's and P2P's forms, and a web site on loopback that serves them."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from xml.sax.saxutils import escape

import numpy as np

from seismic_intensity.core.geodesy import ground_distance
from seismic_intensity.core.scale import JMA

EVENT, UNHEARD = "20300101120000", "震度５弱以上未入電"
EPICENTRE = (138.0, 36.2)
_RANDOM = np.random.default_rng(5)
#: Inland in central Honshu, with a municipality for each fifth of a degree.
LON, LAT = (_RANDOM.uniform(-0.75, 0.75, 150) + 138.1).round(2), (_RANDOM.uniform(-0.5, 0.5, 150) + 36.1).round(2)
INTENSITY = 12.6 - 6.2 * np.log10(ground_distance(LON, LAT, *EPICENTRE) + 10) + _RANDOM.normal(0, 0.25, 150)


def stations():
    """Every station, felt or not."""
    return [
        {
            "name": f"架空{int(x * 5) % 10}{int(y * 5) % 10}市観測点{row}",
            "city": f"架空{int(x * 5) % 10}{int(y * 5) % 10}市",
            "city_code": f"202{int(x * 5) % 10}{int(y * 5) % 10}00",
            "code": f"9{row:06d}",
            "lon": x,
            "lat": y,
            "class": JMA.names[JMA.index_of(value)],
        }
        for row, (x, y, value) in enumerate(zip(LON.tolist(), LAT.tolist(), INTENSITY))
    ]


def felt():
    return [row for row in stations() if row["class"] != "0"]


def report(
    rows=None,
    serial=1,
    title="震源・震度に関する情報",
    status="通常",
    kind="発表",
    place="+36.2+138.0-10000/",
    minute=5,
    event=EVENT,
    region="架空地方",
):
    cities = {}
    for row in felt() if rows is None else rows:
        station = {
            "Name": row["name"] + "＊",
            "Code": row["code"],
            "Int": row["class"],
            "latlon": {"lat": row["lat"], "lon": row["lon"]},
        }
        cities.setdefault((row["city"], row["city_code"]), []).append(station)
    # A list of one is a bare object, as on JMA's site.
    listed = [
        {"Name": name, "Code": code, "IntensityStation": own if own[1:] else own[0]}
        for (name, code), own in cities.items()
    ]
    return {
        "Control": {"Title": title, "DateTime": f"2030-01-01T03:{minute:02d}:00Z", "Status": status},
        "Head": {
            "ReportDateTime": f"2030-01-01T12:{minute:02d}:00+09:00",
            "EventID": event,
            "InfoType": kind,
            "Serial": serial and str(serial),
        },
        "Body": {
            "Earthquake": {
                "OriginTime": "2030-01-01T12:00:00+09:00",
                "Hypocenter": {"Area": {"Name": region, "Coordinate": place}},
                "Magnitude": "6.2",
            },
            "Intensity": {"Observation": {"Pref": {"Name": "長野県", "Area": {"City": listed}}}},
        },
    }


def as_json(tree):
    return json.dumps(tree, ensure_ascii=False).encode()


def as_xml(tree):
    def element(name, value):
        if isinstance(value, list):
            return "".join(element(name, item) for item in value)
        inner = "".join(element(*item) for item in value.items()) if isinstance(value, dict) else escape(value or "")
        return f"<{name}>{inner}</{name}>"

    def without_positions(value):
        if isinstance(value, dict):
            return {name: without_positions(item) for name, item in value.items() if name != "latlon"}
        return list(map(without_positions, value)) if isinstance(value, list) else value

    return ('<?xml version="1.0" encoding="UTF-8"?>\n' + element("Report", without_positions(tree))).encode()


def as_p2p(rows):
    scales = dict(zip([*JMA.names[1:], UNHEARD], (10, 20, 30, 40, 45, 50, 55, 60, 70, 46)))
    centre = {"name": "架空地方", "latitude": 36.2, "longitude": 138.0, "depth": 10, "magnitude": 6.2}
    points = [{"addr": row["name"], "isArea": False, "pref": "長野県", "scale": scales[row["class"]]} for row in rows]
    issue = {"time": "2030/01/01 12:05:00", "type": "DetailScale"}
    return as_json(
        [
            {
                "code": 551,
                "earthquake": {"time": "2030/01/01 12:00:00", "hypocenter": centre},
                "issue": issue,
                "points": points,
            }
        ]
    )


def station_list(rows=None):
    return as_json(
        [
            {"lat": str(row["lat"]), "lon": row["lon"], "name": row["name"], "pref": "20", "affi": "0"}
            for row in rows or stations()
        ]
    )


def saved(path, content):
    path.write_bytes(content)
    return str(path)


@contextmanager
def site(pages):
    """``pages`` maps a path to bytes, or to a function of the request. Gives the address and the paths asked for."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            page = pages.get(self.path)
            if callable(page):
                return page(self)
            self.send_response(404 if page is None else 200)
            self.send_header("Content-Length", str(len(page or b"")))
            self.end_headers()
            return self.wfile.write(page or b"")

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", asked
        server.shutdown()
