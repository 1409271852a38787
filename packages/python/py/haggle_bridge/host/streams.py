"""Agents draw from the global `random` and `numpy.random`. Each seat gets a position of its own."""

import random
from typing import Any

import numpy


class Streams:
    """Hands the global generators from seat to seat."""

    def __init__(self) -> None:
        self.holder: Stream | None = None

    def create(self, seed: int) -> "Stream":
        return Stream(self, seed)

    def set_aside(self) -> None:
        """Until a seat takes them again, they give the same draws every time: those of imports."""
        Stream(self, 0).take()


class Stream:
    def __init__(self, streams: Streams, seed: int) -> None:
        self._streams = streams
        self._python: tuple[Any, ...] = random.Random(seed).getstate()
        self._numpy = numpy.random.MT19937(seed)

    def take(self) -> None:
        holder = self._streams.holder
        if holder is self:
            return
        if holder:
            holder._python = random.getstate()
        random.setstate(self._python)
        numpy.random.set_bit_generator(self._numpy)
        self._streams.holder = self
