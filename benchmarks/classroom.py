"""A class at one server of our own, on loopback.

So many browsers would swamp the machine, so each visitor speaks Streamlit's websocket protocol
and the live channel's, and sends what the editor would. Every ten seconds each drags a city for
one second, so a tenth of the class is dragging at any time. Where the browser's solver answers
the drag, the server is told only of its end.
"""

import asyncio
import json
import re
import time
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Origin

import surface
from benchmarks.measure import Budget, header, row
from surface.common.words import number
from surface.formats.link import pack
from surface.solver.settings import Settings
from tests.browser.server import Server, serving

CLASSES = (100, 200)
SECONDS = 30
CITIES = 50
PERIOD_SECONDS = 10
DRAG_SECONDS = 1
# The pointer's speed, in the units of a map 1,000 wide.
SPEED = 200
# As host_client.js asks, at 60 frames a second.
ASK_EVERY_SECONDS = 1 / 30
POLL_SECONDS = 0.4
# Every answer to a finished edit is solved again, and one in this many of those during a drag.
CHECKED_FRAME = 20


@dataclass
class Tally:
    deadline: float
    by_channel: bool = False
    frames: list[float] = field(default_factory=list)
    edits: list[float] = field(default_factory=list)
    pages: list[float] = field(default_factory=list)
    answers: list[tuple[Any, str]] = field(default_factory=list)
    memory: list[float] = field(default_factory=list)
    errors: int = 0


@dataclass
class Page:
    socket: ClientConnection
    query: str
    tally: Tally
    token: str = ""
    editor_id: str = ""
    editor: dict[str, Any] = field(default_factory=dict)
    cached: set[str] = field(default_factory=set)

    async def proven_headline(self, edit: dict[str, Any] | None = None) -> str:
        """Asks again for as long as the solve runs, as the page's timer would."""
        message = BackMsg()
        message.rerun_script.query_string = self.query
        # Never the editor's own: its content is needed here each time.
        message.rerun_script.cached_message_hashes.extend(self.cached)
        if edit:
            state = json.dumps({"edit": edit})
            message.rerun_script.widget_states.widgets.add(id=self.editor_id, json_value=state)
        while True:
            await self.socket.send(message.SerializeToString())
            await self._read_run()
            answer = self.editor["panes"][0]["answer"]
            if answer and answer["proven"]:
                return str(answer["headline"])
            await asyncio.sleep(POLL_SECONDS)

    async def _read_run(self) -> None:
        while True:
            message = ForwardMsg.FromString(await self.socket.recv(decode=False))
            if message.WhichOneof("type") == "script_finished":
                if message.script_finished == message.FINISHED_SUCCESSFULLY:
                    return
                continue
            element = message.delta.new_element
            alarm = element.HasField("alert") and element.alert.format == element.alert.ERROR
            self.tally.errors += element.HasField("exception") or alarm
            if token := re.search(r'"token": ?"([^"]+)"', element.bidi_component.json):
                self.token = token[1]
            if element.bidi_component.id.endswith("editor_cities"):
                self.editor_id = element.bidi_component.id
                self.editor = json.loads(element.bidi_component.json)
            elif message.metadata.cacheable:
                self.cached.add(message.hash)


async def _drag_live(
    channel: ClientConnection, state: dict[str, Any], random: np.random.Generator, tally: Tally
) -> tuple[float, str | None]:
    """When the city was let go, and its proven headline unless that is left to the page."""
    city = state["cities"][random.integers(CITIES)]
    start = np.array(city[1:])
    towards = random.uniform(0, 700, 2) - start
    asked: dict[int, tuple[float, bool, Any]] = {}

    async def move() -> None:
        began = time.monotonic()
        final = False
        while not final:
            await asyncio.sleep(ASK_EVERY_SECONDS)
            held = time.monotonic() - began
            final = held >= DRAG_SECONDS
            if not (final or tally.by_channel):
                continue
            moved = towards / np.linalg.norm(towards) * SPEED * min(held, DRAG_SECONDS)
            city[1:] = (start + moved).round(1).tolist()
            version = time.monotonic_ns()
            asked[version] = (time.monotonic(), final, [place[1:] for place in state["cities"]])
            request = {"editor": "cities", "version": version, "final": final}
            await channel.send(json.dumps(state | request))

    moving = asyncio.create_task(move())
    headline = None
    while not (reply := json.loads(await channel.recv())).get("final"):
        tally.errors += "refused" in reply
        if "answer" in reply and reply["answer"]["proven"]:
            sent, final, points = asked[reply["version"]]
            (tally.edits if final else tally.frames).append(time.monotonic() - sent)
            if final:
                headline = reply["answer"]["headline"]
            if final or random.integers(CHECKED_FRAME) == 0:
                tally.answers.append((points, reply["answer"]["headline"]))
    await moving
    tally.errors += "refused" in reply
    return asked[reply["version"]][0], headline


async def _drag(page: Page, channel: ClientConnection, random: np.random.Generator) -> None:
    tally = page.tally
    state = page.editor["state"]
    released, headline = await _drag_live(channel, state, random, tally)
    points = [place[1:] for place in state["cities"]]
    edit = state | {"epoch": page.editor["epoch"], "version": page.editor["version"] + 1}
    on_page = await page.proven_headline(edit)
    tally.pages.append(time.monotonic() - released)
    if on_page != headline:
        tally.answers.append((points, on_page))
    if headline is None:
        tally.edits.append(time.monotonic() - released)


async def _student(server: Server, seed: int, tally: Tally) -> None:
    random = np.random.default_rng(seed)
    await asyncio.sleep(random.uniform(0, PERIOD_SECONDS))
    address = server.url.replace("http", "ws")
    query = f"s={pack(surface.generate('uniform', CITIES, seed=seed), Settings())}"
    options: dict[str, Any] = {"max_size": None, "proxy": None, "open_timeout": 60}
    async with connect(f"{address}/_stcore/stream", **options) as socket:
        page = Page(socket, query, tally)
        due = time.monotonic()
        await page.proven_headline()
        live = f"{address}/live-channel?visitor={page.token}"
        async with connect(live, origin=Origin(server.url), **options) as channel:
            while (due := max(due + PERIOD_SECONDS, time.monotonic())) < tally.deadline:
                await asyncio.sleep(due - time.monotonic())
                await _drag(page, channel, random)


async def _class(server: Server, visitors: int, *, by_channel: bool) -> Tally:
    await _student(server, visitors, Tally(0))  # the lecturer has the app open already
    tally = Tally(time.monotonic() + PERIOD_SECONDS + SECONDS, by_channel)
    async with asyncio.timeout(SECONDS + 300), asyncio.TaskGroup() as group:
        for seed in range(visitors):
            group.create_task(_student(server, seed, tally))
        await asyncio.sleep(PERIOD_SECONDS)
        for _ in range(4):
            await asyncio.sleep(SECONDS / 4)
            processes = [server.process, *server.process.children()]
            tally.memory.append(sum(process.memory_info().rss for process in processes) / 1e6)
    return tally


def load(_: Budget) -> None:
    header(
        *("Visitors", "Drags solved by", "Edits", "Answers in drags", "Errors", "Wrong"),
        *("In a drag, s", "After it, s", "Page caught up, s", "MB at each quarter"),
    )
    for visitors, by_channel in product(CLASSES, (True, False)):
        with serving() as server:
            tally = asyncio.run(_class(server, visitors, by_channel=by_channel))
        wrong = sum(headline != _true_headline(points) for points, headline in tally.answers)
        waits = (
            " / ".join(f"{wait:.2f}" for wait in np.percentile(times, [50, 95])) if times else ""
            for times in (tally.frames, tally.edits, tally.pages)
        )
        memory = ", ".join(f"{megabytes:.0f}" for megabytes in tally.memory)
        counts = (len(tally.edits), len(tally.frames), tally.errors, wrong)
        row(visitors, "server" if by_channel else "browser", *counts, *waits, memory)
    print("\nWaits are the median / the 95th percentile. Memory is the server's and its workers'.")


def _true_headline(points: Any) -> str:
    return f"Length {number(surface.solve(surface.Instance.from_points(points)).length or 0)}"


SECTIONS = {"class": load}
SELF_CONTAINED = set(SECTIONS)
