"""Which lost sessions the server frees."""

import time

import pytest

from surface.ui.live import visitor as visitors
from surface.ui.running import eviction

SMALL, LARGE = eviction.MAX_BYTES // 2, eviction.MAX_BYTES + 1


@pytest.mark.parametrize(
    ("lost_seconds", "tab_closed", "server_bytes", "due"),
    [
        (None, False, LARGE, False),
        (1, False, SMALL, False),
        (1, True, SMALL, True),
        (1, False, LARGE, True),
        (visitors.GRACE_SECONDS + 1, False, SMALL, True),
    ],
)
def test_only_a_lost_connection_on_a_small_server_is_waited_for(
    lost_seconds, tab_closed, server_bytes, due
):
    lost_at = lost_seconds and time.monotonic() - lost_seconds
    visitor = visitors.Visitor(page_lost_at=lost_at, tab_closed=tab_closed)
    assert eviction.is_due(visitor, server_bytes) == due


def test_a_forgotten_visitor_has_no_channel_and_no_solves():
    visitor = visitors.Visitor(page_lost_at=time.monotonic(), channel=object())
    assert visitor.is_present()
    visitor.forget()
    assert not visitor.is_present()
    assert visitors.find(visitor.token) is None
