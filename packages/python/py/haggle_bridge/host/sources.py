"""Runs an agent's own modules afresh for each world.

Agents keep state in classes and modules. Were it to last, a world's result would depend on which
worlds its worker had played before. Libraries are imported once, and files are read once.
"""

import codecs
import hashlib
import io
import sys
import sysconfig
import tokenize
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType

LIBRARY_FOLDERS = {"site-packages", "dist-packages"}
STANDARD_LIBRARY = sysconfig.get_path("stdlib")


def _decoded(source: bytes) -> bytes | str:
    """Python reads only UTF-8 or what a file declares. Windows also saves these two, undeclared."""
    if source.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return source.decode("utf-16")
    try:
        source.decode(tokenize.detect_encoding(io.BytesIO(source).readline)[0])
    except (SyntaxError, UnicodeDecodeError):
        return source.decode("cp1252")
    return source


class RememberingLoader(SourceFileLoader):
    _code: CodeType | None = None
    digest = b""

    def get_code(self, fullname: str) -> CodeType:
        if self._code is None:
            source = self.get_data(self.path)
            self._code = self.source_to_code(_decoded(source), self.path)
            self.digest = hashlib.sha256(source).digest()
        return self._code


class Source:
    """The folder or file that holds an agent's own code."""

    def __init__(self, root: Path, search: Path | None) -> None:
        self.root = root
        self.search = search and str(search)
        self.loaders: dict[str, RememberingLoader] = {}
        # Its folders without an __init__.py, which are packages with no code.
        self.namespaces: set[str] = set()

    def holds(self, file: str) -> bool:
        path = Path(file)
        inside = path.is_relative_to(self.root)
        if path.is_relative_to(STANDARD_LIBRARY) and not self.root.is_relative_to(STANDARD_LIBRARY):
            return False
        return inside and LIBRARY_FOLDERS.isdisjoint(path.relative_to(self.root).parts)


class Copy:
    """One world's modules of one source."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.modules: dict[str, ModuleType] = {}


class Stage:
    """Shows one copy at a time to `import`, so two agents may each have a `helpers.py`."""

    def __init__(self) -> None:
        self._shown: Copy | None = None
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)

    def show(self, copy: Copy) -> None:
        if copy is self._shown:
            return
        if shown := self._shown:
            own = *shown.source.loaders, *shown.source.namespaces
            shown.modules = {name: sys.modules.pop(name) for name in own if name in sys.modules}
            if shown.source.search in sys.path:
                sys.path.remove(shown.source.search)
        sys.modules.update(copy.modules)
        if copy.source.search:
            sys.path.insert(0, copy.source.search)
        self._shown = copy

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if self._shown is None:
            return None
        source = self._shown.source
        spec = PathFinder.find_spec(name, path, target)
        folders = spec and spec.origin is None and spec.submodule_search_locations
        if folders and all(map(source.holds, folders)):
            source.namespaces.add(name)
        if not (spec and isinstance(spec.loader, SourceFileLoader)):
            return None
        if not source.holds(spec.loader.path):
            return None
        spec.loader = source.loaders.setdefault(name, RememberingLoader(name, spec.loader.path))
        return spec
