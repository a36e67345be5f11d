"""Thirty students at once, on loopback. Each speaks Streamlit's protocol as a browser would."""

import asyncio
import json
import random
import statistics
import time
import urllib.request

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from tests.benchmark.measuring import megabytes, shown
from tests.browser import driver

STUDENTS, PAUSE, DURATION = 30, 5, 180
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Student:
    def __init__(self, socket, seed):
        self.socket, self.rng, self.widgets, self.errors = socket, random.Random(seed), {}, 0
        self.query, self.page = f"seed={seed}&position=0", ""
        self.port = socket.remote_address[1]

    async def rerun(self, key=None, **value):
        request = BackMsg()
        state = request.rerun_script
        state.query_string, state.page_name, state.page_script_hash = self.query, "f4", self.page
        if key:
            state.widget_states.widgets.add(id=self.widgets[key], **value)
        start = time.perf_counter()
        await self.socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(), 60))
            if message.HasField("script_finished"):
                return time.perf_counter() - start
            self.note(message)

    def note(self, message):
        self.page = message.navigation.page_script_hash or self.page
        element = message.delta.new_element
        kind = element.WhichOneof("type")
        self.errors += kind == "exception" or (
            kind == "html" and 'ax-problem"' in element.html.body
        )
        if kind in ("button", "text_input", "multiselect"):
            widget = getattr(element, kind)
            self.widgets[widget.label] = widget.id
        if kind == "bidi_component" and b'"part":"strip"' in element.bidi_component.bytes[:20]:
            data = json.loads(element.bidi_component.bytes)
            self.series = data["reel"]["address"], data["start"], data["reel"]["stop"]

    async def act(self):
        left = self.rng.randrange(40)
        members = {"data": [f"#{sample}" for sample in self.rng.sample(range(8), 2)]}
        key, value = self.rng.choice(
            [
                ("Position", {"string_value": f"{50 * left} kb"}),
                ("New ARG", {"trigger_value": True}),
                ("Region", {"string_value": f"{20 * left}-{20 * left + 1200} kb"}),
                ("Group X", {"string_array_value": members}),
            ]
        )
        duration = await self.rerun(key, **value)
        await self.look_ahead(has_moved=key == "Position")
        return duration

    async def look_ahead(self, has_moved):
        """As a browser does: fetch the trees round a step, or else ask for those on screen."""

        def fetch():
            link = f"http://127.0.0.1:{self.port}{address}?{lane}&places={places}"
            with _DIRECT.open(link) as found:
                is_refused = found.status == 204
                return wanted if is_refused else {p["place"] for p in json.load(found)["panels"]}

        address, start, stop = self.series
        lane, ahead = ("now", 7) if has_moved else ("spare", 4)
        wanted = set(range(max(0, start - 1), min(stop, start + ahead)))
        await asyncio.sleep(0.4)
        while places := ",".join(map(str, sorted(wanted))):
            wanted -= await asyncio.to_thread(fetch)


def connected(port):
    address = f"ws://127.0.0.1:{port}/_stcore/stream"
    return connect(address, subprotocols=["streamlit"], max_size=None, proxy=None)


async def first_run(port, query=""):
    """How long a new session takes to get /f4."""
    async with connected(port) as socket:
        student = Student(socket, 0)
        student.query = query
        return await student.rerun()


async def attend(port, seed, actions, pause):
    await asyncio.sleep(random.Random(seed).uniform(0, pause))
    async with connected(port) as socket:
        student, times = Student(socket, seed), []
        await student.rerun()
        due = time.perf_counter() + pause
        for _ in range(actions):
            # People do not keep step with one another.
            await asyncio.sleep(due - time.perf_counter())
            due = time.perf_counter() + pause * student.rng.uniform(0.8, 1.2)
            times.append(await student.act())
            due += times[-1]
        return times, student.errors


async def whole_class(server):
    memory = []
    students = asyncio.gather(
        *(attend(server.port, 1000 * (i + 1), DURATION // PAUSE, PAUSE) for i in range(STUDENTS))
    )
    while not students.done():
        memory.append(server.memory())
        await asyncio.wait([students], timeout=1)
    times, errors = zip(*students.result(), strict=True)
    return [duration for own in times for duration in own], sum(errors), memory


def rows():
    with driver.Server() as server:
        alone = statistics.median(asyncio.run(attend(server.port, 7, 60, 0.3))[0])
        times, errors, memory = asyncio.run(whole_class(server))
        errors += server.output().count("Traceback")
    slow = statistics.quantiles(times, n=20)[-1]
    work = (
        f"{STUDENTS} sessions, {len(times):,} actions: 95th percentile, against one session's "
        "median"
    )
    result = f"{slow / alone:.1f}×, {errors} errors"
    yield work, shown(slow), shown(alone), result, "5×, no errors", slow <= 5 * alone and not errors
    growth = statistics.median(memory[-30:]) / statistics.median(memory[-60:-30]) - 1
    result, met = (
        f"{growth:+.1%} over the last minute",
        max(memory) < 1.5e9 and growth < 0.02,
    )
    yield (
        "The same, the memory of the server and its workers",
        megabytes(max(memory)),
        "",
        result,
        "under 1.5 GB; level (2%)",
        met,
    )
