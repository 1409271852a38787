"""An agent's exception, in the words of Haggle's faults."""

import importlib
import os
import signal
import time
import traceback
from collections.abc import Iterable
from pathlib import Path
from types import FrameType
from typing import TypedDict

import negmas
import scml

from .keeper import LAST_WORDS

BRIDGE = str(Path(__file__).parents[2])
STUCK_SECONDS = 0.4
SIMULATOR = (*negmas.__path__, *scml.__path__)
MAX_FRAMES = 10
MAX_MESSAGE = 500


class Fault(TypedDict):
    name: str
    message: str
    # The agent's own frames, innermost first.
    stack: list[str]


def describe(error: BaseException) -> Fault:
    stack = _own_frames(traceback.walk_tb(error.__traceback__))
    return Fault(name=type(error).__name__, message=_message(error), stack=stack)


class CallClock:
    """Says where an agent was stuck, when the keeper warns that it is about to be killed."""

    def __init__(self) -> None:
        self._started: float | None = None
        signal.signal(LAST_WORDS, self._report)

    def start(self) -> None:
        self._started = time.monotonic()

    def stop(self) -> None:
        self._started = None

    def _report(self, _signal: int, frame: FrameType | None) -> None:
        if frame and self._started and time.monotonic() - self._started > STUCK_SECONDS:
            stack = _own_frames(reversed(list(traceback.walk_stack(frame))))
            os.write(2, "\n    at ".join(["A Python agent was stopped", *stack]).encode() + b"\n")


def _own_frames(outermost_first: Iterable[tuple[FrameType, int]]) -> list[str]:
    frames = [
        (frame.f_code.co_name, frame.f_code.co_filename, line)
        for frame, line in outermost_first
        if not frame.f_code.co_filename.startswith((BRIDGE, "<frozen", importlib.__file__))
    ]
    own = [frame for frame in frames if not frame[1].startswith(SIMULATOR)] or frames
    return [f"{name} ({file}:{line}:1)" for name, file, line in reversed(own[-MAX_FRAMES:])]


def _message(error: BaseException) -> str:
    try:
        return str(error)[:MAX_MESSAGE]
    except Exception:
        return "an unreadable error"
