"""The download from JMA, against a site on loopback."""

import socket
import time
import uuid
from contextlib import contextmanager, suppress

import jma
import pytest
from qgis.core import QgsNetworkAccessManager
from toolbox import TEMPORARY, Feedback, refusal, rows, run

from seismic_intensity.gis.web import download

OLDER, NEWER = "20291231000000", "20300101130000"


def entry(name, event=jma.EVENT, title="震源・震度情報", kind="発表"):
    return {
        "eid": event,
        "ttl": title,
        "ift": kind,
        "json": name,
        "at": "2030-01-01T12:00:00+09:00",
        "anm": "架空地方",
        "mag": "6.2",
    }


PAGES = {
    "list.json": jma.as_json(
        [entry("new.json", NEWER, "震度速報"), entry("second.json"), entry("first.json"), entry("old.json", OLDER)]
    ),
    "second.json": jma.as_json(jma.report(serial=2)),
    "old.json": jma.as_json(jma.report(jma.felt()[:7], event=OLDER)),
    "stations.json": jma.station_list(),
}


@pytest.fixture
def serve(monkeypatch):
    @contextmanager
    def serving(changes=None):
        folder = uuid.uuid4().hex  # So that nothing of it has been kept before.
        with jma.site({f"/{folder}/{name}": page for name, page in {**PAGES, **(changes or {})}.items()}) as (
            address,
            asked,
        ):
            monkeypatch.setenv("SEISMIC_INTENSITY_JMA_REPORTS", f"{address}/{folder}/list.json")
            monkeypatch.setenv("SEISMIC_INTENSITY_JMA_STATIONS", f"{address}/{folder}/stations.json")
            yield lambda: [path.rpartition("/")[2] for path in asked]

    return serving


def test_latest_is_the_newest_with_stations_and_no_file_is_fetched_twice(serve):
    with serve() as asked:
        results = [run("briefing", JMA_EVENT="latest", OUTPUT_STATIONS=TEMPORARY) for _ in range(2)]
        assert asked() == ["list.json", "second.json", "stations.json", "list.json"]
    assert len(rows(results[1]["OUTPUT_STATIONS"])) == len(jma.stations())
    assert f"event {jma.EVENT}" in results[0].log and NEWER in results[0].warnings


def test_an_event_by_its_id(serve):
    with serve() as asked:
        assert run("importobservations", JMA_EVENT=OLDER)["OBSERVATIONS"] == 7
        assert asked() == ["list.json", "old.json"]
        assert OLDER in refusal("importobservations", JMA_EVENT="20000101000000")


def test_nothing_is_fetched_unless_asked(serve, tmp_path):
    with serve() as asked:
        run("briefing", FILES=[jma.saved(tmp_path / "report.json", PAGES["second.json"])])
        assert asked() == []


def cut_off(request):
    request.send_response(200)
    request.send_header("Content-Length", "5000")
    request.end_headers()
    request.wfile.write(PAGES["second.json"][:100])


def elsewhere(request):
    request.send_response(302)
    request.send_header("Location", "http://127.0.0.2:9/second.json")
    request.end_headers()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"second.json": None}, "status 404"),
        ({"list.json": b"<!DOCTYPE html><html>Log in</html>"}, "A web page"),
        ({"second.json": cut_off}, "cut off"),
        ({"second.json": PAGES["second.json"][:-9]}, "cut off"),
        ({"second.json": PAGES["old.json"]}, "not what was expected"),
        ({"list.json": b'{"reports": []}'}, "not what was expected"),
        ({"second.json": b" " * 300_000}, "larger than"),
        ({"second.json": lambda _: time.sleep(2)}, "in time"),
        ({"second.json": elsewhere}, "download failed"),
        *(
            ({"list.json": jma.as_json([entry(name)])}, "not a plain file name")
            for name in ("../second.json", "//127.0.0.2/a.json", "http://127.0.0.2/a.json", "a\\b.json", "%2e%2e.json")
        ),
    ],
)
def test_a_failure_says_which_and_how_to_save_the_file(serve, monkeypatch, changes, cause):
    monkeypatch.setattr(download, "MOST_BYTES", 200_000)
    monkeypatch.setattr(download, "SILENCE_S", 1.0 if cause == "in time" else 20.0)
    with serve(changes):
        message = refusal("importobservations", JMA_EVENT="latest")
    assert cause in message and "in a browser" in message


def test_without_a_network(monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setenv("SEISMIC_INTENSITY_JMA_REPORTS", f"http://127.0.0.1:{closed.getsockname()[1]}/list.json")
        assert "could not be reached" in refusal("briefing", JMA_EVENT="latest")


def test_a_lost_station_list_does_not_stop_the_map(serve):
    with serve({"stations.json": None}):
        results = run("briefing", JMA_EVENT="latest")
    assert results["STATIONS"] == len(jma.felt()) and "no station list" in results.warnings


def test_a_download_can_be_cancelled(serve):
    feedback = Feedback()
    with serve({"list.json": lambda _: (feedback.cancel(), time.sleep(1))}):
        assert "Cancelled" in refusal("importobservations", feedback=feedback, JMA_EVENT="latest")


@pytest.fixture
def impatient_qgis():
    usual = QgsNetworkAccessManager.timeout()
    QgsNetworkAccessManager.setTimeout(100)
    yield
    QgsNetworkAccessManager.setTimeout(usual)


def answering_after(*delays_s):
    """A page that is silent for each of these times in turn."""
    delays = list(delays_s)

    def answer(request):
        time.sleep(delays.pop(0))
        with suppress(ConnectionError):
            request.send_response(200)
            request.send_header("Content-Length", "4")
            request.end_headers()
            request.wfile.write(b"data")

    return answer


def test_a_large_download_outlasts_the_timeout_of_qgis(impatient_qgis, tmp_path, log):
    with jma.site({"/slow.zip": answering_after(0.6)}) as (address, asked):
        download.download_to(tmp_path / "slow.zip", f"{address}/slow.zip", 100, log)
    assert (tmp_path / "slow.zip").read_bytes() == b"data" and len(asked) == 1


def test_a_silent_server_is_tried_again_and_then_named_as_the_cause(monkeypatch, tmp_path, log):
    monkeypatch.setattr(download, "LARGE_SILENCE_S", 0.2)
    monkeypatch.setattr(download, "RETRY_PAUSES_S", (0.01,))
    pages = {"/slow.zip": answering_after(2, 2)}
    with jma.site(pages) as (address, _), pytest.raises(download.DownloadError, match="did not answer in time"):
        download.download_to(tmp_path / "slow.zip", f"{address}/slow.zip", 100, log)
    assert len(log.infos) == 1 and "Trying again" in log.infos[0]
