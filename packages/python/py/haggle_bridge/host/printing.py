"""What agents print goes to standard error, up to the limit that Haggle's own agents have."""

import contextlib
import io
import os
import sys
from typing import Any

STDERR = 2
MAX_BYTES = 256 * 1024
NOTICE = f"\n[Python agents have printed {MAX_BYTES // 1024} KB here, and the rest is dropped.]\n"


class LimitedOutput(io.RawIOBase):
    _left = MAX_BYTES

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return STDERR

    def write(self, data: Any) -> int:  # noqa: ANN401
        if self._left >= 0:
            notice = NOTICE.encode() if len(data) > self._left else b""
            # A full or closed stream is no fault of the agent's.
            with contextlib.suppress(OSError):
                os.write(STDERR, bytes(data[: self._left]) + notice)
            self._left -= len(data)
        return len(data)


def limit_printing() -> io.TextIOWrapper:
    output = io.BufferedWriter(LimitedOutput())
    sys.stdout = sys.stderr = text = io.TextIOWrapper(output, "utf-8", "backslashreplace")
    return text
