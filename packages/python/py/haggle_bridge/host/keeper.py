"""The process that Haggle starts. It runs no agent's code, so it can always end those that do."""

import os
import resource
import signal
import sys
import threading
import time
import traceback
from typing import NoReturn

from ..protocol import REPLIES, REQUESTS, BridgeError, to_line
from ..versions import require_supported

MEMORY_LIMIT = 4 * 2**30
LAST_WORDS = signal.SIGWINCH
LAST_WORDS_SECONDS = 0.1


def keep() -> NoReturn:
    """Imports scml once, and forks a server from that whenever the last one has died."""
    _die_with_haggle()
    for descriptor in (REQUESTS, REPLIES):
        os.set_inheritable(descriptor, False)
    try:
        require_supported()
    except BridgeError as error:
        os.write(REPLIES, to_line(error.as_reply()))
        os._exit(1)

    from .server import serve

    while True:
        server = os.fork()
        if server == 0:
            try:
                _limit_memory()
                serve()
            except BaseException:
                traceback.print_exc()
                os._exit(1)
            _end_all()
        status = os.waitstatus_to_exitcode(os.waitpid(server, 0)[1])
        cause = (
            f"exited with code {status}" if status >= 0 else f"died: {signal.strsignal(-status)}"
        )
        os.write(REPLIES, to_line({"died": cause}))


def _die_with_haggle() -> None:
    """Haggle never writes to standard input, which closes however its process or thread ends."""
    lifeline = os.dup(sys.stdin.fileno())
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())

    def watch() -> None:
        try:
            os.read(lifeline, 1)
            os.killpg(0, LAST_WORDS)
            time.sleep(LAST_WORDS_SECONDS)
        finally:
            _end_all()

    threading.Thread(target=watch, daemon=True).start()


def _end_all() -> NoReturn:
    """The keeper leads a process group, which holds the server and all that agents started."""
    os.killpg(0, signal.SIGKILL)
    os._exit(0)


def _limit_memory() -> None:
    """Turns an agent's runaway growth into a MemoryError of its own."""
    soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
    if sys.platform == "linux" and soft == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_LIMIT, hard))
