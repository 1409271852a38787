"""The bridge leans on private fields of scml and NegMAS, so it takes only tested releases."""

import re
import sys
from importlib import metadata

from .protocol import BridgeError

# From the first tested release up to the next series.
SUPPORTED = {"scml": ((0, 8, 4), (0, 9)), "negmas": ((0, 16), (0, 17))}


def installed(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None


def require_supported() -> None:
    for package, (first, beyond) in SUPPORTED.items():
        found = installed(package)
        if found is None:
            raise BridgeError("python/no-scml", f"{sys.executable} has no {package}.")
        if not first <= tuple(map(int, re.findall(r"\d+", found)[:3])) < beyond:
            needed = "{} or later, before {}".format(
                *(".".join(map(str, version)) for version in (first, beyond))
            )
            raise BridgeError(
                "python/version",
                f"{sys.executable} has {package} {found}, and the bridge needs {needed}.",
            )
