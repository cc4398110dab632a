"""Progress on standard error: a line that changes on a screen, a line now and then in a log."""

import sys
import time

from ._native import Task
from ._options import in_python_terms, options

FIRST_ON_SCREEN = 0.5
SCREEN_INTERVAL = 0.25
FIRST_IN_LOG = 3.0
LOG_INTERVAL = 10.0


def _is_screen() -> bool:
    """A terminal or a notebook, where a line can be written over."""
    is_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return is_notebook or sys.stderr is not None and sys.stderr.isatty()


def _write(text: str) -> None:
    if sys.stderr is not None and not options.quiet:
        sys.stderr.write(text)
        sys.stderr.flush()


def _status(stage: str, done: int, steps: int, seconds: float) -> str:
    if done == 0:
        return f"{stage}: {seconds:.0f} s so far"
    if steps == 0:
        return f"{stage}: {done} in {seconds:.0f} s so far"
    left = seconds * max(steps - done, 0) / done
    rough = f"{left:.0f} s" if left < 120 else f"{left / 60:.0f} minutes"
    return f"{stage}: {done} of {steps}, about {rough} left"


class Progress:
    """Shows how a task goes, for as long as somebody waits for it."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self._since = time.monotonic()
        self._last_shown: float | None = None
        self._width = 0

    def update(self) -> None:
        for note in self._task.take_notes():
            self.clear()
            _write(in_python_terms(note) + "\n")
        waited = time.monotonic() - self._since
        if waited < FIRST_ON_SCREEN:
            return
        is_screen = _is_screen()
        if self._last_shown is None:
            due = FIRST_ON_SCREEN if is_screen else FIRST_IN_LOG
        else:
            due = self._last_shown + (SCREEN_INTERVAL if is_screen else LOG_INTERVAL)
        if waited < due:
            return
        self._last_shown = waited
        line = _status(*(self._task.stage() or ("working", 0, 0, waited)))
        if is_screen:
            self._width = max(self._width, len(line))
            _write("\r" + line.ljust(self._width))
        else:
            _write(line + "\n")

    def clear(self) -> None:
        if self._width:
            _write("\r" + " " * self._width + "\r")
            self._width = 0
