"""How Haggle starts Python. Run by its path, it finds the package beside it without an install."""

import sys

OLD_PYTHON = 90

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(OLD_PYTHON)

    from haggle_bridge.commands import main

    main(sys.argv[1])
