"""Answers one visitor's requests, one at a time. The newest wins, and the rest are never solved.

A request gets {version, pane, answer} for each pane that is solved, and then
{version, final, done}, which has `refused` with the reason if there is one.
"""

import asyncio
import json
import logging
import time
from contextlib import suppress
from typing import Any

from starlette.websockets import WebSocket, WebSocketDisconnect

from surface.analysis import advice
from surface.common import limits
from surface.common.errors import InputError
from surface.editor.answers import Frame, PaneSpec, solve_frame
from surface.editor.edits import Edit, Request, parse_edit
from surface.jobs import hosting
from surface.jobs.job import Job, key_of
from surface.solver.strategy import solve_with_settings
from surface.ui.live.shared_pool import shared_pool
from surface.ui.live.visitor import Visitor

# Beyond this no answer could come while it still bore on the drag.
MAX_CITIES = 1_000
# A finished edit that takes longer is left to the page, which shows progress and Stop.
FINAL_SECONDS = 1.0
# A finished edit waits this long for the frame before it, whose warm solver it wants.
PATIENCE_SECONDS = 0.25
# Ending a solve can cost a worker, so whoever causes that waits while a new one starts.
REST_AFTER_STOP_SECONDS = 1.0
SHORTEST_FRAME_SECONDS = 1 / 60
# After a wait for a worker, a drag rests this many times as long, which leaves room for the class.
BACKOFF = 4


class Responder:
    def __init__(self, visitor: Visitor, socket: WebSocket) -> None:
        self.visitor = visitor
        self._socket = socket
        self._newest: Request | None = None
        self._arrived = asyncio.Event()
        self._edit_ended = asyncio.Event()
        self._queued_seconds = 0.0
        self._rest_until = 0.0

    def take(self, request: Request) -> None:
        self._newest = request
        self._arrived.set()
        if request.final:
            self._edit_ended.set()

    async def run(self) -> None:
        with suppress(WebSocketDisconnect):
            while True:
                await self._arrived.wait()
                request = self._newest
                assert request is not None
                self._arrived.clear()
                self._edit_ended.clear()
                await self._respond(request)

    async def _respond(self, request: Request) -> None:
        began = time.monotonic()
        self._queued_seconds = 0
        closing: dict[str, Any] = {"version": request.version, "final": request.final}
        try:
            if began >= self._rest_until:
                await self._solve_panes(request)
        except InputError as error:
            closing["refused"] = str(error)
        except WebSocketDisconnect:
            raise
        except Exception:
            # Left unanswered, this request would be the channel's last.
            logging.getLogger(__name__).exception("A live request could not be answered.")
        if not request.final:
            rest = max(began + SHORTEST_FRAME_SECONDS, self._rest_until) - time.monotonic()
            await _wait(self._edit_ended, max(rest, BACKOFF * self._queued_seconds))
        await self._socket.send_text(json.dumps(closing | {"done": True}))

    async def _solve_panes(self, request: Request) -> None:
        opened = self.visitor.editors.get(request.editor)
        if opened is None:
            raise InputError("No such editor is open.")
        edit = parse_edit(request.state, opened.bases)
        limits.require_within(len(edit.cities), MAX_CITIES, "live cities", "the page solves them")
        if request.final:
            self.visitor.solved = {}
        for number, pane in enumerate(opened.panes):
            seconds = _seconds(edit, pane, request.final)
            if seconds is None or self._edit_ended.is_set():
                continue
            memory = f"{self.visitor.token} {request.editor} {number}"
            asked = (memory, edit, pane, seconds, request.final, request.on_screen(number))
            frame = await self._run(Job(solve_frame, *asked, seconds=seconds))
            if frame is None:
                continue
            if solution := frame.solution:
                key = key_of(solve_with_settings, solution.instance, solution.settings)
                self.visitor.solved[key] = solution
            head = {"version": request.version, "pane": number}
            # The worker has written the answer's JSON, which spares this process parsing it.
            await self._socket.send_text(f'{json.dumps(head)[:-1]},"answer":{frame.answer_json}}}')

    async def _run(self, job: Job[Frame]) -> Frame | None:
        loop = asyncio.get_running_loop()
        ended = asyncio.Event()
        job.cacheable = False
        job.on_end = lambda: loop.call_soon_threadsafe(ended.set)
        pool = shared_pool()
        pool.submit(job)
        waits = [asyncio.create_task(event.wait()) for event in (ended, self._edit_ended)]
        try:
            await asyncio.wait(waits, return_when=asyncio.FIRST_COMPLETED)
            await _wait(ended, PATIENCE_SECONDS)
        finally:
            for wait in waits:
                wait.cancel()
            if not job.ended:
                if job.started is not None:
                    self._rest_until = time.monotonic() + REST_AFTER_STOP_SECONDS
                job.on_end = lambda: None
                pool.stop(job)
        if job.error:
            raise InputError(job.error)
        self._queued_seconds += job.queued_seconds
        return job.latest


def _seconds(edit: Edit, pane: PaneSpec, final: bool) -> float | None:
    """The time limit for a pane's solve, or None if it is left to the page."""
    limit = min(pane.settings.time_limit, hosting.max_seconds())
    if not final:
        return min(limit, pane.held_seconds or limit)
    if advice.takes_long(edit.instance(), pane.settings_for(edit)):
        return None
    return min(limit, pane.held_seconds or FINAL_SECONDS)


async def _wait(event: asyncio.Event, seconds: float) -> None:
    if seconds > 0 and not event.is_set():
        with suppress(TimeoutError):
            await asyncio.wait_for(event.wait(), seconds)
