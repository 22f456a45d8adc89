"""One message to a real mail server and a real webhook on loopback."""

import inboxes
import pytest
from inboxes import PASSWORD, TOKEN, text_of

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.jma.message import Message
from seismic_intensity.gis.web import download, mail
from seismic_intensity.gis.web.webhook import post_message

HOSTILE = Message(
    "k1", "震度6弱\r\nBcc: x@example.org =?utf-8?q?=0A?=", '学校 <!channel> "a"\n.\nQUIT', attachments=["a.pdf"]
)
TO = ["duty@example.org"]


@pytest.fixture(scope="module")
def certified(tmp_path_factory):
    return inboxes.certificate(tmp_path_factory.mktemp("tls"))


def send(setting, folder):
    return mail.send_mail(mail.mail_server(setting), TO, HOSTILE, folder)


def test_text_stays_text_in_a_mail(tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"%PDF\n.\n")
    with inboxes.mail_server() as box:
        assert send(f"smtp://127.0.0.1:{box.port}?from=watch@example.org", tmp_path) == {}
    (received,) = box.messages
    assert box.recipients == [TO] and "Bcc" not in received and received["From"] == "watch@example.org"
    assert received["Subject"].startswith("震度6弱 Bcc: x@") and "\n" not in received["Subject"]
    assert text_of(received) == HOSTILE.text
    assert [(part.get_filename(), part.get_content()) for part in received.iter_attachments()] == [
        ("a.pdf", b"%PDF\n.\n")
    ]


@pytest.mark.parametrize(("scheme", "option"), [("smtps", "ssl_context"), ("smtp", "tls_context")])
def test_a_password_goes_only_to_a_trusted_certificate(certified, monkeypatch, tmp_path, scheme, option):
    path, context = certified
    with inboxes.mail_server(**{option: context}) as box:
        setting = f"{scheme}://watch@example.org:{PASSWORD}@127.0.0.1:{box.port}"
        with pytest.raises(InputError, match="not trusted"):
            send(setting, tmp_path)
        monkeypatch.setenv("SSL_CERT_FILE", str(path))
        with pytest.raises(InputError, match="not trusted"):
            send(setting.replace("127.0.0.1", "localhost"), tmp_path)
        assert box.logins == []
        send(setting, tmp_path)
        assert box.logins == [(PASSWORD, True)] and box.messages[0]["From"] == "watch@example.org"
        with pytest.raises(InputError, match="refused the user's name or password"):
            send(setting.replace(PASSWORD, "wrong"), tmp_path)


def test_a_server_without_tls_gets_no_password(tmp_path):
    with inboxes.mail_server() as box, pytest.raises(InputError, match="password was not sent"):
        send(f"smtp://watch:{PASSWORD}@127.0.0.1:{box.port}", tmp_path)
    assert box.logins == box.messages == []


def test_a_relay_with_its_own_certificate_serves_where_there_is_no_password(certified, tmp_path):
    with inboxes.mail_server(tls_context=certified[1]) as box:
        send(f"smtp://127.0.0.1:{box.port}", tmp_path)
    assert len(box.messages) == 1


@pytest.mark.parametrize(
    "setting", ["", "127.0.0.1:25", f"smtp://user:{PASSWORD}", f"smtps://u:{PASSWORD}@127.0.0.1:x"]
)
def test_a_bad_setting_is_not_repeated(setting):
    with pytest.raises(InputError, match="Give the mail server as") as error:
        mail.mail_server(setting)
    assert PASSWORD not in str(error.value)


def test_addresses_are_typed_freely_and_hold_no_header():
    assert mail.mail_addresses("a@example.org；ｂ＠example.org、a@example.org ") == ["a@example.org", "b@example.org"]
    with pytest.raises(InputError, match='"Bcc:" is not'):
        mail.mail_addresses("a@example.org\nBcc: c@example.org")


def test_a_silent_mail_server_is_given_up_on(monkeypatch, tmp_path):
    monkeypatch.setattr(mail, "SILENCE_S", 0.3)
    with inboxes.mail_server() as box, pytest.raises(InputError, match="did not answer in time"):
        box.is_open.clear()
        send(f"smtp://127.0.0.1:{box.port}", tmp_path)


def test_text_stays_text_in_a_chat(log):
    with inboxes.webhook() as hook:
        hook.status = 204
        post_message(hook.address, HOSTILE, log)
    assert [(item["text"], item["id"]) for item in hook.messages] == [('学校 ＜!channel＞ "a"\n.\nQUIT', "k1")]


def test_a_webhook_that_fails_is_not_named(monkeypatch, log):
    reasons = []

    def fail(address):
        with pytest.raises(InputError) as error:
            post_message(address, HOSTILE, log)
        reasons.append(str(error.value))

    with inboxes.webhook() as hook:
        for hook.status in (404, 302):
            fail(hook.address)
        fail(hook.address.replace("//", f"//user:{TOKEN}@"))
        hook.is_open.clear()
        monkeypatch.setattr(download, "SILENCE_S", 0.3)
        fail(hook.address)
    monkeypatch.undo()
    fail(hook.address)
    causes = ("status 404", "status 302", "https://", "in time", "could not be reached")
    assert all(cause in reason for cause, reason in zip(causes, reasons))
    assert not any(TOKEN in reason or "127.0.0.1" in reason for reason in reasons)
