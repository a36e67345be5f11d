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

from tests.benchmark.measuring import megabytes, timing
from tests.browser import driver

STUDENTS, PAUSE, DURATION = 30, 5, 180
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Student:
    def __init__(self, socket, seed, pause=0):
        self.socket, self.rng, self.widgets, self.errors = socket, random.Random(seed), {}, 0
        self.query, self.page = f"seed={seed}&position=0", ""
        self.port, self.pause = socket.remote_address[1], pause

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
            self.series = data["series"]["address"], data["start"], data["series"]["stop"]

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
        await asyncio.sleep(0.4)
        await asyncio.to_thread(self.prefetch, time.perf_counter() + 0.6 * self.pause)
        return duration

    def prefetch(self, deadline):
        """As a browser does: tree after tree, until the server turns a request away."""
        address, _, stop = self.series
        first = 0
        while first < stop and time.perf_counter() < deadline:
            places = ",".join(map(str, range(first, min(stop, first + 24))))
            link = f"http://127.0.0.1:{self.port}/{address}?prefetch&places={places}"
            with _DIRECT.open(link) as found:
                if found.status == 204:
                    return
                first += len(json.load(found)["panels"])


def connected(port, cookie=""):
    address = f"ws://127.0.0.1:{port}/_stcore/stream"
    headers = {"Cookie": cookie} if cookie else None
    return connect(
        address, subprotocols=["streamlit"], max_size=None, proxy=None, additional_headers=headers
    )


async def first_run(port, query=""):
    """How long a new session takes to get /f4."""
    async with connected(port) as socket:
        student = Student(socket, 0)
        student.query = query
        return await student.rerun()


async def attend(port, seed, actions, pause):
    await asyncio.sleep(random.Random(seed).uniform(0, pause))
    async with connected(port) as socket:
        student, times = Student(socket, seed, pause), []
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
        memory_alone = server.memory()
        times, errors, memory = asyncio.run(whole_class(server))
        assert (errors, server.output().count("Traceback")) == (0, 0)
    slow = statistics.quantiles(times, n=20)[-1]
    work = f"An action in a class of {STUDENTS}, 95th percentile"
    yield timing(work, slow, alone, "The median for one student alone")
    yield (
        "Peak memory for that class",
        megabytes(max(memory)),
        megabytes(memory_alone),
        "One student",
    )
