"""The live route on a server of its own, spoken to as a browser would, and as none should."""

import json
import socket
import threading
from contextlib import closing

import pytest
import uvicorn
from starlette.applications import Starlette
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

import surface
from surface.common.words import number
from surface.editor.answers import PaneSpec
from surface.problem import editing
from surface.problem.wishes import NO_WISHES
from surface.solver.settings import Settings
from surface.ui.live import channel, responder
from surface.ui.live import visitor as visitors
from tests.truth import scattered
from tests.waiting import until

PATIENCE = 60


@pytest.fixture(scope="module")
def host():
    with closing(socket.create_server(("127.0.0.1", 0))) as listener:
        server = uvicorn.Server(
            uvicorn.Config(Starlette(routes=[channel.ROUTE]), log_level="error")
        )
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        until(lambda: server.started)
        yield f"127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join()


class Tab:
    def __init__(self, host, size=20, settings=None):
        self.instance = scattered(size, 0)
        self.visitor = visitors.Visitor()
        panes = [PaneSpec(settings or Settings())]
        self.visitor.editors["cities"] = visitors.OpenEditor(panes, {"base": self.instance})
        self.socket = open_channel(host, self.visitor.token)

    def request(self, version, **changes):
        cities = editing.rows(self.instance)
        cities[0][1] += version
        message = {"editor": "cities", "version": version, "final": False, "base": "base"}
        message |= {"cities": cities, "wishes": editing.wishes_to_rows(self.instance, NO_WISHES)}
        self.socket.send(json.dumps(message | changes))
        return surface.Instance.from_points([city[1:] for city in cities])

    def replies(self, version):
        """Up to the closing reply to `version`."""
        replies = []
        while not replies or (replies[-1].get("version"), "done" in replies[-1]) != (version, True):
            replies.append(json.loads(self.socket.recv(PATIENCE)))
        return replies

    def is_answered_rightly(self, version):
        moved = self.request(version)
        answer = self.replies(version)[-2]["answer"]
        return answer["headline"] == f"Length {number(surface.solve(moved).length)}"


def open_channel(host, token, origin=None, prefix=""):
    address = f"ws://{host}{prefix}/live-channel?visitor={token}"
    return connect(
        address, origin=origin or f"http://{host}", proxy=None, legacy=True, max_queue=None
    )


def test_only_the_apps_own_pages_are_admitted(host):
    known = visitors.Visitor()
    with open_channel(host, known.token, prefix="/any/base") as admitted:
        assert admitted.response.status_code == 101
    for token, origin in ((known.token, "http://127.0.0.1:1"), (known.token, "null"), ("x", None)):
        with pytest.raises(InvalidStatus, match="403"):
            open_channel(host, token, origin)


def test_the_pages_own_origin_is_admitted_whatever_a_proxy_does_to_the_host(host, caplog):
    known = visitors.Visitor("http://127.0.0.1:1")
    with open_channel(host, known.token, known.origin) as admitted:
        assert admitted.response.status_code == 101
    assert not caplog.text
    with pytest.raises(InvalidStatus, match="403"):
        open_channel(host, known.token, "http://127.0.0.1:2")
    assert "refused the origin 'http://127.0.0.1:2'" in caplog.text


@pytest.mark.slow
def test_the_newest_position_wins_and_answers_come_in_order(host):
    tab = Tab(host)
    for version in range(1, 30):
        tab.request(version)
    answered = [reply["version"] for reply in tab.replies(29) if "answer" in reply]
    assert answered == sorted(answered)
    assert answered[-1] == 29
    assert len(answered) < 29
    assert tab.is_answered_rightly(30)


def test_a_finished_edit_is_kept_for_the_page(host):
    tab = Tab(host)
    assert tab.is_answered_rightly(1)
    assert not tab.visitor.solved
    moved = tab.request(2, final=True)
    tab.replies(2)
    (kept,) = tab.visitor.solved.values()
    assert (kept.length, kept.settings) == (pytest.approx(surface.solve(moved).length), Settings())


def test_malformed_messages_are_refused_and_harm_nobody(host):
    bad, other = Tab(host), Tab(host)
    for text in ("", "{", "[]", "null", '{"editor": 1, "version": 1, "final": true}', "[" * 9000):
        bad.socket.send(text)
        assert "refused" in json.loads(bad.socket.recv(PATIENCE))
    bad.socket.send(b"\x00\xff")
    assert "refused" in json.loads(bad.socket.recv(PATIENCE))
    wishes = editing.wishes_to_rows(bad.instance, NO_WISHES)
    for version, change in enumerate(
        [
            {"editor": "another"},
            {"base": "unknown"},
            {"base": ["a"]},
            {"cities": "abc"},
            {"cities": 7},
            {"cities": [[0, 1]] * 5},
            {"cities": [[0, 1, None]] * 5},
            {"cities": [[0, 1, float("inf")]] * 5},
            {"cities": [[1e90, 1, 2]] * 5},
            {"cities": [[0, 1, 2]]},
            {"cities": [[-1, k, k % 7] for k in range(1001)]},
            {"wishes": None},
            {"wishes": wishes | {"pins": [{"place": "x", "inside": True}]}},
            {"wishes": wishes | {"required": [[0, 99]]}},
        ]
    ):
        bad.request(version, **change)
        (reply,) = bad.replies(version)
        assert "solver failed" not in reply["refused"], change
    assert other.is_answered_rightly(1)
    assert bad.is_answered_rightly(50)


@pytest.mark.parametrize(
    ("messages", "code"),
    [
        (["x" * (channel.MESSAGE_CHARACTERS + 1)], 1009),
        (["{}"] * (5 * channel.MESSAGES_A_SECOND), 1008),
    ],
    ids=["size", "rate"],
)
def test_a_channel_past_a_limit_is_closed(host, messages, code):
    tab = Tab(host)
    with pytest.raises(ConnectionClosed) as closed:
        for message in messages:
            tab.socket.send(message)
        while True:
            tab.socket.recv(PATIENCE)
    assert closed.value.rcvd.code == code


@pytest.mark.slow
def test_a_slow_solve_holds_up_nobody_and_ends_with_its_drag(host):
    slow, quick = Tab(host, 300, Settings(encoding="mtz", time_limit=600)), Tab(host)
    slow.request(1)
    assert quick.is_answered_rightly(1)
    slow.request(2, final=True)
    assert not [reply for reply in slow.replies(2) if "answer" in reply]


def test_a_lost_connection_has_a_grace_period_and_a_closed_tab_has_none(host, monkeypatch):
    lost, closed = Tab(host), Tab(host)
    for tab, code in ((lost, 1011), (closed, 1001)):
        until(lambda tab=tab: tab.visitor.channel)
        tab.visitor.page_lost_at = visitors.time.monotonic()
        tab.socket.close(code)
        until(lambda tab=tab: tab.visitor.channel is None)
    assert lost.visitor.is_present()
    assert not closed.visitor.is_present()
    monkeypatch.setattr(visitors, "GRACE_SECONDS", 0)
    assert not lost.visitor.is_present()


def test_a_fault_in_one_request_is_logged_and_the_next_is_answered(host, monkeypatch, caplog):
    tab = Tab(host)
    with monkeypatch.context() as broken:
        broken.setattr(responder, "parse_edit", lambda *_: 1 / 0)
        tab.request(1)
        assert tab.replies(1) == [{"version": 1, "final": False, "done": True}]
    assert "ZeroDivisionError" in caplog.text
    assert tab.is_answered_rightly(2)
