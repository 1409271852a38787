"""The Node process in which Haggle's agents play."""

import json
import os
import select
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

from ..protocol import VERSION, BridgeError, Json, to_line

START_SECONDS = 120
# Where the command lies from this package: in a clone, in a git install, and beside a tarball.
LAYOUTS = ("apps/cli/bin/haggle.js", "haggle/bin/haggle.js")


class NodeStopped(Exception):
    """The process hung or died, and has been ended."""


class Node:
    """One for each agent in each Python process, so that a crash costs no other agent."""

    _running: dict[tuple[int, str, str], "Node"] = {}
    _starting = threading.Lock()

    @classmethod
    def serving(cls, game: str, agent: str) -> "Node":
        key = os.getpid(), game, agent
        with cls._starting:
            if key not in cls._running or cls._running[key]._process.poll() is not None:
                cls._running[key] = cls(game, agent)
            return cls._running[key]

    def __init__(self, game: str, agent: str) -> None:
        its_requests, requests = os.pipe()
        replies, its_replies = os.pipe()
        self._requests, self._replies = open(requests, "wb"), open(replies, "rb", 0)  # noqa: SIM115
        self._lock = threading.Lock()
        try:
            # Its standard input is a lifeline: it closes when this process ends, and so does Node.
            self._process = subprocess.Popen(
                [*_haggle(), "python", "serve", str(its_requests), str(its_replies)],
                stdin=subprocess.PIPE,
                stdout=sys.__stderr__,
                pass_fds=(its_requests, its_replies),
            )
        finally:
            os.close(its_requests)
            os.close(its_replies)
        try:
            self.ask(["hello", VERSION, 0], START_SECONDS)
            self.ask(["load", game, agent], START_SECONDS)
        except NodeStopped as error:
            raise BridgeError("node/start", f"Node {error} while loading {agent}.") from error
        except BridgeError:
            self._stop()
            raise

    def ask(self, request: Json, seconds: float) -> Json:
        # scml calls negotiators from threads of its own.
        with self._lock:
            try:
                self._requests.write(to_line(request))
                self._requests.flush()
                reply = json.loads(self._read(time.monotonic() + seconds))
            except TimeoutError:
                self._stop()
                raise NodeStopped(f"gave no answer in {seconds} s") from None
            except (BrokenPipeError, EOFError):
                raise NodeStopped(f"exited with code {self._stop()}") from None
        if "refusal" in reply:
            raise BridgeError(**reply["refusal"])
        return reply

    def _read(self, deadline: float) -> bytes:
        line = b""
        while not line.endswith(b"\n"):
            if not select.select([self._replies], [], [], max(0, deadline - time.monotonic()))[0]:
                raise TimeoutError
            chunk = self._replies.read(2**16)
            if not chunk:
                raise EOFError
            line += chunk
        return line

    def _stop(self) -> int:
        self._process.kill()
        return self._process.wait()


def _haggle() -> list[str]:
    named = os.environ.get("HAGGLE_CLI")
    nearby = (folder / layout for folder in Path(__file__).parents for layout in LAYOUTS)
    script = named or next((str(path) for path in nearby if path.exists()), shutil.which("haggle"))
    if script is None or not Path(script).is_file():
        raise BridgeError(
            "node/no-haggle",
            f"Haggle's command is not {f'at {named}' if named else 'on the PATH'}. Start this "
            "script with `haggle python run`, or set HAGGLE_CLI to the path of haggle.js.",
        )
    node = shutil.which("node")
    if node is None:
        raise BridgeError("node/missing", "Haggle's agents need Node 20 or later on the PATH.")
    return [node, script]
