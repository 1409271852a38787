"""Answers Haggle's requests, one at a time."""

import gc
import json
import os

from ..protocol import REPLIES, REQUESTS, VERSION, BridgeError, Json, to_line
from .faults import CallClock
from .habits import habits_of
from .issues import hasten_ufuns
from .loading import Edition, Library, Target, try_params
from .printing import limit_printing
from .seat import Seat
from .streams import Streams


class Table:
    """The Python agents of one world."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.seats: dict[str, Seat] = {}


class Server:
    def __init__(self) -> None:
        hasten_ufuns()
        self._library = Library()
        self._tables: dict[int, Table] = {}
        self._streams = Streams()

    def hello(self, version: int, token: int) -> Json:
        if version != VERSION:
            message = f"Haggle speaks protocol {version}, and its Python package {VERSION}."
            raise BridgeError("python/protocol", message)
        return {"answer": token}

    def load(self, entry: Json) -> Json:
        """Checks an agent before play, and says how to drive it."""
        self._streams.set_aside()
        edition, named = self._library.edition(), Target(**entry["target"])
        agent = edition.agent_class(named)
        try_params(agent, entry["params"])
        # What has been imported stays for good, so the collector need not walk it again.
        gc.collect()
        gc.freeze()
        answer = {
            "name": agent.__name__,
            "synchronous": habits_of(agent).synchronous,
            "fingerprint": edition.fingerprint(named),
        }
        return {"answer": answer}

    def join(self, world: int, entry: Json, seed: int, introduction: Json) -> Json:
        if world not in self._tables:
            self._tables[world] = Table(self._library.edition())
        table, named = self._tables[world], Target(**entry["target"])
        seat = Seat(introduction, self._streams.create(seed), lambda: table.edition.show(named))
        table.seats[introduction["id"]] = seat
        self._streams.set_aside()
        return seat.construct(lambda: table.edition.agent_class(named), entry["params"])

    def play(self, world: int, seat: str, events: list[Json]) -> Json:
        return self._tables[world].seats[seat].play(events)

    def forget(self, world: int) -> Json:
        self._tables.pop(world, None)
        return {}


def serve() -> None:
    """Returns when Haggle hangs up."""
    server, printed, clock = Server(), limit_printing(), CallClock()
    with os.fdopen(REQUESTS, "rb") as requests, os.fdopen(REPLIES, "wb") as replies:
        for line in requests:
            name, *arguments = json.loads(line)
            clock.start()
            try:
                reply = getattr(server, name)(*arguments)
            except BridgeError as error:
                reply = error.as_reply()
            clock.stop()
            if not printed.closed:
                printed.flush()
            replies.write(to_line(reply))
            replies.flush()
