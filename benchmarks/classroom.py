"""Thirty visitors editing while one solves d657, against a server of our own on loopback.

Thirty browsers would swamp the machine, so each visitor speaks Streamlit's websocket protocol
and sends what the editor would.
"""

import asyncio
import json
import time
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

import surface
from benchmarks.measure import Budget, header, outside, row
from surface.common.words import number
from surface.formats.link import pack
from surface.solver.settings import Settings
from tests.browser.server import Server, serving

VISITORS, CITIES, SECONDS, PAUSE = 30, 50, 360, (2, 5)
POLL_SECONDS = 0.4


@dataclass
class Tally:
    deadline: float
    waits: list[float] = field(default_factory=list)
    answers: list[tuple[Any, str]] = field(default_factory=list)
    long_answers: list[str] = field(default_factory=list)
    memory: list[float] = field(default_factory=list)
    errors: int = 0


@dataclass
class Tab:
    socket: ClientConnection
    query: str
    tally: Tally
    editor_id: str = ""
    editor: dict[str, Any] = field(default_factory=dict)

    async def answer(self, edit: dict[str, Any] | None = None) -> str:
        """The headline of the proven result, asking again for as long as the solve runs."""
        message = BackMsg()
        message.rerun_script.query_string = self.query
        if edit:
            message.rerun_script.widget_states.widgets.add(
                id=self.editor_id, json_value=json.dumps({"edit": edit})
            )
        while True:
            await self.socket.send(message.SerializeToString())
            heading, proven = await self._page()
            if proven:
                return heading
            await asyncio.sleep(POLL_SECONDS)

    async def _page(self) -> tuple[str, bool]:
        heading, proven = "", False
        while True:
            message = ForwardMsg.FromString(await self.socket.recv(decode=False))
            if (
                message.WhichOneof("type") == "script_finished"
                and message.script_finished == message.FINISHED_SUCCESSFULLY
            ):
                return heading, proven
            element = message.delta.new_element
            kind = element.WhichOneof("type")
            self.tally.errors += kind == "exception" or (
                kind == "alert" and element.alert.format == element.alert.ERROR
            )
            heading = element.heading.body or heading
            proven |= element.markdown.body.startswith("Shortest")
            if kind == "bidi_component":
                self.editor_id, self.editor = (
                    element.bidi_component.id,
                    json.loads(element.bidi_component.json),
                )


def _connect(server: Server) -> connect:
    return connect(server.url.replace("http", "ws") + "/_stcore/stream", max_size=None, proxy=None)


async def _student(server: Server, seed: int, tally: Tally) -> None:
    random = np.random.default_rng(seed)
    await asyncio.sleep(random.uniform(0, PAUSE[1]))
    async with _connect(server) as socket:
        tab = Tab(
            socket, f"s={pack(surface.generate('uniform', CITIES, seed=seed), Settings())}", tally
        )
        await tab.answer()
        while time.monotonic() < tally.deadline:
            await asyncio.sleep(random.uniform(*PAUSE))
            state = tab.editor["state"]
            state["cities"][random.integers(CITIES)][1:] = (
                random.uniform(0, 700, 2).round(1).tolist()
            )
            started = time.monotonic()
            heading = await tab.answer(
                state | {"epoch": tab.editor["epoch"], "revision": tab.editor["revision"] + 1}
            )
            tally.waits.append(time.monotonic() - started)
            tally.answers.append(([city[1:] for city in state["cities"]], heading))


async def _researcher(server: Server, tally: Tally) -> None:
    """A new seed each time, so that the cache never answers."""
    while time.monotonic() < tally.deadline:
        async with _connect(server) as socket:
            settings = Settings(seed=len(tally.long_answers), time_limit=300)
            tally.long_answers.append(
                await Tab(socket, f"s={pack(outside('d657'), settings)}", tally).answer()
            )


async def _class(server: Server, tally: Tally) -> None:
    async with asyncio.timeout(SECONDS + 320), asyncio.TaskGroup() as group:
        group.create_task(_researcher(server, tally))
        for seed in range(VISITORS):
            group.create_task(_student(server, seed, tally))
        while time.monotonic() < tally.deadline:
            await asyncio.sleep(60)
            tally.memory.append(server.process.memory_info().rss / 1e6)


def load(_: Budget) -> None:
    with serving() as server:
        tally = Tally(time.monotonic() + SECONDS)
        asyncio.run(_class(server, tally))
    wrong = sum(
        heading != f"Length {number(surface.solve(surface.Instance.from_points(points)).length)}"
        for points, heading in tally.answers
    ) + sum(heading != "Length 49008" for heading in tally.long_answers)
    header(
        "Edits",
        "d657 proofs",
        "Errors",
        "Wrong",
        "Median, s",
        "95th percentile, s",
        "Server MB, every minute",
    )
    waits = (f"{wait:.2f}" for wait in np.percentile(tally.waits, [50, 95]))
    row(
        len(tally.waits),
        len(tally.long_answers),
        tally.errors,
        wrong,
        *waits,
        ", ".join(f"{m:.0f}" for m in tally.memory),
    )
