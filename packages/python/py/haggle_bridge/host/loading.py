"""Finds an agent class, and says what is wrong if there is none."""

import difflib
import hashlib
import importlib
import importlib.util
import inspect
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.machinery import PathFinder
from pathlib import Path
from types import ModuleType

from scml.oneshot import OneShotAgent

from ..protocol import BridgeError, Json
from ..versions import installed
from .faults import describe
from .sources import Copy, RememberingLoader, Source, Stage

LEAGUE = "scml_agents"
# scml_agents.YEAR.TRACK.TEAM
TEAM_DEPTH = 4
SIMULATOR = {"scml", "negmas"}
OTHER_GAMES = {"SCML2020Agent": "SCML 2020", "SCML2019Agent": "SCML 2019"}
GAMES = {"oneshot": "OneShot", "standard": "Standard"}


@dataclass(frozen=True)
class Target:
    """A class in a file, or else in a module that is sought from `folder`."""

    game: str
    folder: str
    file: str | None = None
    module: str | None = None
    # A file with one agent needs none.
    name: str | None = None


class Library:
    """All the agents' sources that this host has read."""

    def __init__(self) -> None:
        self.stage = Stage()
        self._sources: dict[Path, Source] = {}
        self._places: dict[Target, tuple[Source, str]] = {}

    def edition(self) -> "Edition":
        return Edition(self)

    def locate(self, target: Target) -> tuple[Source, str]:
        """The target's source, and the name of its module."""
        if target not in self._places:
            root, search, module = _in_file(target.file) if target.file else _in_module(target)
            source = self._sources.setdefault(root, Source(root, search))
            self._places[target] = source, module
        return self._places[target]


class Edition:
    """One world's copies of the agents' modules. Its seats share them, as in the league."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._copies: dict[Source, Copy] = {}

    def show(self, target: Target) -> None:
        source, _ = self._library.locate(target)
        if source not in self._copies:
            self._copies[source] = Copy(source)
        self._library.stage.show(self._copies[source])

    def agent_class(self, target: Target) -> type[OneShotAgent]:
        source, name = self._library.locate(target)
        self.show(target)
        try:
            module = _import(source, name, target)
        except ModuleNotFoundError as error:
            raise _missing(error.name or name, name) from error
        except BaseException as error:
            fault = describe(error)
            where = f" ({fault['stack'][0]})" if fault["stack"] else ""
            message = f"Importing {target.file or name} raised {fault['name']}: {fault['message']}"
            raise BridgeError("agent/load", f"{message}{where}.") from error
        return _checked(_pick(module, target), target)

    def fingerprint(self, target: Target) -> str:
        """It changes with the agent's own code, or with the release of the simulator."""
        source, _ = self._library.locate(target)
        digests = sorted(
            each.digest for name, each in source.loaders.items() if name in sys.modules
        )
        return hashlib.sha256(b"".join(digests) + str(installed("scml")).encode()).hexdigest()


def try_params(agent: type, params: Json) -> None:
    """Only a constructor knows which parameters it takes."""
    try:
        if params:
            agent(**params)
    except Exception as error:
        known = [
            name
            for name, each in inspect.signature(agent).parameters.items()
            if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
        ]
        message = f"{agent.__name__} refuses the parameters {', '.join(params)}: {error}."
        hint = f" Its constructor names: {', '.join(known)}." if known else ""
        raise BridgeError("agent/params", message + hint) from error


def _in_file(file: str) -> tuple[Path, Path, str]:
    """A file in a package is imported as part of it, so that relative imports work."""
    path = Path(file)
    folder, parts = path.parent, [] if path.stem == "__init__" else [path.stem]
    while (folder / "__init__.py").exists() and folder.name.isidentifier():
        folder, parts = folder.parent, [folder.name, *parts]
    is_alone = len(parts) == 1 and path.stem != "__init__"
    if path.suffix != ".py" or (is_alone and not _imports_as(parts[0])):
        parts = [f"haggle_agent_{hashlib.sha256(file.encode()).hexdigest()[:8]}"]
    return folder, folder, ".".join(parts)


def _imports_as(name: str) -> bool:
    """Whether `import name` would lead to a user's file, unlike `random` or `my.agent`."""
    taken = name in sys.stdlib_module_names or name in sys.modules
    return name.isidentifier() and not taken


def _in_module(target: Target) -> tuple[Path, Path | None, str]:
    module = target.module or ""
    top, *rest = module.split(".")
    folder = Path(target.folder)
    local = PathFinder.find_spec(top, [target.folder])
    installed_spec = None if local and local.origin else importlib.util.find_spec(top)
    if local and top not in SIMULATOR and (local.origin or not installed_spec):
        return folder, folder, module
    if installed_spec is None:
        raise _missing(top, module)
    root = Path(
        next(iter(installed_spec.submodule_search_locations or [installed_spec.origin or top]))
    )
    if top in SIMULATOR:
        return root / "no module of its own", None, module
    return root.joinpath(*rest[: TEAM_DEPTH - 1]) if top == LEAGUE else root, None, module


def _import(source: Source, name: str, target: Target) -> ModuleType:
    if target.file and name.startswith("haggle_agent_") and name not in sys.modules:
        loader = source.loaders.setdefault(name, RememberingLoader(name, target.file))
        spec = importlib.util.spec_from_file_location(name, target.file, loader=loader)
        assert spec
        sys.modules[name] = importlib.util.module_from_spec(spec)
        loader.exec_module(sys.modules[name])
    if name.startswith(f"{LEAGUE}.") and not source.loaders:
        # A year's package imports all its teams, so this one may have come in with another.
        team = name.split(".")[:TEAM_DEPTH]
        for loaded in [each for each in sys.modules if each.split(".")[:TEAM_DEPTH] == team]:
            del sys.modules[loaded]
    return importlib.import_module(name)


def _missing(missing: str, wanted: str) -> BridgeError:
    if missing == LEAGUE:
        return BridgeError("python/no-agents", f"{sys.executable} has no scml-agents.")
    package, _, last = missing.rpartition(".")
    if package and f"{wanted}.".startswith(f"{missing}."):
        folders = getattr(sys.modules.get(package), "__path__", [])
        names = [each.stem for folder in folders for each in Path(folder).iterdir()]
        hint = _did_you_mean(last, names) or " Check its spelling."
        return BridgeError("agent/import", f"{package} has no module {last}.{hint}")
    needed = (
        f", which {wanted} imports" if not wanted.startswith((missing, "haggle_agent_")) else ""
    )
    return BridgeError(
        "agent/import",
        f"There is no Python module {missing}{needed}. Check its spelling, or install it: "
        f"{sys.executable} -m pip install {missing.partition('.')[0]}",
    )


def _pick(module: ModuleType, target: Target) -> object:
    if target.name and hasattr(module, target.name):
        return getattr(module, target.name)
    where = target.file or module.__name__
    agents = {name: each for name, each in vars(module).items() if _is_agent(each)}
    own = [name for name, each in agents.items() if each.__module__ == module.__name__]
    if target.name:
        listed = f" It has: {', '.join(own or agents)}." if agents else ""
        hint = _did_you_mean(target.name, agents) or listed
        raise BridgeError("agent/none", f"{where} has no class {target.name}.{hint}")
    if len(own) == 1:
        return agents[own[0]]
    found = f"{len(own)} agents: {', '.join(own)}" if own else "no OneShot or Standard agent"
    example = f"py:{where}:{own[-1] if own else 'Class'}"
    raise BridgeError("agent/none", f"{where} defines {found}. Name one, as in {example}.")


def _is_agent(candidate: object) -> bool:
    is_class = inspect.isclass(candidate) and not inspect.isabstract(candidate)
    return is_class and issubclass(candidate, OneShotAgent)  # type: ignore[arg-type]


def _checked(found: object, target: Target) -> type[OneShotAgent]:
    bases = [base.__name__ for base in found.__mro__] if isinstance(found, type) else []
    for base, game in OTHER_GAMES.items():
        if base in bases:
            raise BridgeError(
                "agent/wrong-game",
                f"{target.name} plays {game}, and Python agents can enter only OneShot and "
                f"Standard. `haggle python agents {target.game}` lists some that do.",
            )
    if not (isinstance(found, type) and issubclass(found, OneShotAgent)):
        message = f"{target.name} is not a class that extends scml's OneShotAgent or StdAgent."
        raise BridgeError("agent/not-an-agent", message)
    if inspect.isabstract(found):
        methods = " and ".join(f"{name}()" for name in sorted(vars(found)["__abstractmethods__"]))
        raise BridgeError("agent/incomplete", f"{target.name} must define {methods}.")
    package, _, track, *_ = [*(target.module or "").split("."), "", ""]
    if package == LEAGUE and track in GAMES and track != target.game:
        raise BridgeError(
            "agent/wrong-game",
            f"{target.name} was entered for {GAMES[track]}. Play it in the game {track}; "
            f"`haggle python agents {target.game}` lists those for {GAMES[target.game]}.",
        )
    return found


def _did_you_mean(word: str, choices: Iterable[str]) -> str:
    close = difflib.get_close_matches(word, list(choices), n=1, cutoff=0.7)
    return f' Did you mean "{close[0]}"?' if close else ""
