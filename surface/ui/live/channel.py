"""The websocket route. It admits the app's own pages, and holds each to a size and a rate."""

import asyncio
import json
import logging
import time
from contextlib import suppress
from urllib.parse import urlsplit

from starlette import status
from starlette.routing import WebSocketRoute
from starlette.websockets import WebSocket, WebSocketDisconnect

from surface.common.errors import InputError
from surface.editor.edits import parse_request
from surface.ui.live import visitor as visitors
from surface.ui.live.responder import Responder

MESSAGE_CHARACTERS = 500_000
MESSAGES_A_SECOND = 100
CHARACTERS_A_SECOND = 5_000_000


async def _serve(socket: WebSocket) -> None:
    visitor = visitors.find(socket.query_params.get("visitor", ""))
    if visitor is None or not _is_own_page(socket, visitor):
        await socket.close(status.WS_1008_POLICY_VIOLATION)
        return
    await socket.accept()
    visitor.channel = socket
    visitor.tab_closed = False
    responder = Responder(visitor, socket)
    responding = asyncio.create_task(responder.run())
    try:
        with suppress(WebSocketDisconnect):
            await _listen(socket, responder)
    finally:
        responding.cancel()
        if visitor.channel is socket:
            visitor.channel = None


def _is_own_page(socket: WebSocket, visitor: visitors.Visitor) -> bool:
    """Whether the origin is the host, or the one that Streamlit admitted, as behind a proxy."""
    origin, host = socket.headers.get("origin", ""), socket.headers.get("host")
    if origin == visitor.origin or urlsplit(origin).netloc == host:
        return True
    logging.getLogger(__name__).warning(
        "The live channel refused the origin %r, as the page's is %r and the host is %r. Drags "
        "are solved only on release: let the proxy pass Origin and Host on unchanged.",
        *(origin, visitor.origin, host),
    )
    return False


async def _listen(socket: WebSocket, responder: Responder) -> None:
    visitor = responder.visitor
    rate_limit = _RateLimit()
    while (message := await socket.receive())["type"] == "websocket.receive":
        text = message.get("text") or ""
        if visitor.channel is not socket:
            return await socket.close(reason="A newer channel has taken over.")
        if len(text) + len(message.get("bytes") or b"") > MESSAGE_CHARACTERS:
            return await socket.close(status.WS_1009_MESSAGE_TOO_BIG, "The message is too large.")
        if not rate_limit.spend(len(text)):
            return await socket.close(status.WS_1008_POLICY_VIOLATION, "Too many messages.")
        try:
            responder.take(parse_request(text))
        except InputError as error:
            await socket.send_text(json.dumps({"refused": str(error)}))
    # A browser says so when a tab is closed or reloaded; a lost connection says nothing.
    visitor.tab_closed = message.get("code") == status.WS_1001_GOING_AWAY
    return None


class _RateLimit:
    """A rate limit on messages and characters, counted afresh each second."""

    def __init__(self) -> None:
        self._began = 0.0
        self._messages = 0
        self._characters = 0

    def spend(self, characters: int) -> bool:
        if time.monotonic() - self._began > 1:
            self._began = time.monotonic()
            self._messages = 0
            self._characters = 0
        self._messages += 1
        self._characters += characters
        return self._messages <= MESSAGES_A_SECOND and self._characters <= CHARACTERS_A_SECOND


# Under any prefix, since only the browser knows what a host or a proxy has put before it.
ROUTE = WebSocketRoute("/{prefix:path}live-channel", _serve)
