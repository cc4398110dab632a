"""`python -m p3sols` is the `p3sols` command."""

from ._command import main

if __name__ == "__main__":
    raise SystemExit(main())
