"""The line protocol: a JSON array for each request, and a JSON object for its reply."""

import json
from typing import Any, TypeAlias

VERSION = 1

# Haggle hands a process that it starts these two descriptors, so printing cannot reach them.
REQUESTS, REPLIES = 3, 4

Json: TypeAlias = Any
Offer: TypeAlias = tuple[int, int, int]

_encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False).encode


def to_line(message: Json) -> bytes:
    return f"{_encode(message)}\n".encode()


class BridgeError(Exception):
    """Bad input. `code` is stable; the message names the cause."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code, self.message = code, message

    def __str__(self) -> str:
        return self.message

    def as_reply(self) -> Json:
        return {"refusal": {"code": self.code, "message": self.message}}
