"""Waiting for the library's threads, in steps so short that Ctrl-C is heard."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from ._errors import Error
from ._native import Engine, Task
from ._options import options
from ._progress import Progress

T = TypeVar("T")
FilePath = str | os.PathLike[str]

TICK_MILLISECONDS = 50
# How long cancelled work is given to remove its drafts, in case Python is about to exit.
TICKS_TO_STOP = 4

# The last is in use. A forked process cannot share the temporary files and locks of its parent's
# engine, and must not free them either.
_engines = [Engine()]
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=lambda: _engines.append(Engine()))


def engine(checkpoint: FilePath | None = None) -> Engine:
    """The one engine, which remembers the labels found so far, with the present options."""
    if options.wait or options.all_labels or checkpoint is not None:
        return _engines[-1].configured(bool(options.wait), bool(options.all_labels), checkpoint)
    return _engines[-1]


class Results(Iterator[T]):
    """What a task yields. Dropping it cancels the task."""

    def __init__(self, task: Task, dress: Callable[[Any], T]) -> None:
        self._task = task
        self._dress = dress
        self._ready: deque[Any] = deque()
        self._is_broken = False

    def __next__(self) -> T:
        if not self._ready and not self._wait(to_the_end=False):
            raise StopIteration
        return self._pop()

    def all(self) -> list[T]:
        """The rest as a list. Progress is shown until it is whole."""
        self._wait(to_the_end=True)
        return [self._pop() for _ in range(len(self._ready))]

    def _pop(self) -> T:
        result = self._ready.popleft()
        if isinstance(result, Exception):
            self._is_broken = True
            raise result
        return self._dress(result)

    def _wait(self, to_the_end: bool) -> bool:
        """Whether there are more results."""
        if self._is_broken:
            raise Error("this loop was cut short by an error or by Ctrl-C, and cannot go on")
        progress = Progress(self._task)
        try:
            while True:
                ready = self._task.take(TICK_MILLISECONDS)
                progress.update()
                self._ready.extend(ready or ())
                if ready is None or ready and not to_the_end:
                    return bool(self._ready)
        except BaseException:
            self._is_broken = True
            self._ready.clear()
            self._task.cancel()
            for _ in range(TICKS_TO_STOP):
                self._task.take(TICK_MILLISECONDS)
            raise
        finally:
            progress.clear()


def unchanged(result: Any) -> Any:
    return result


def answer(task: Task) -> Any:
    """The one result of a task."""
    return next(Results(task, unchanged))
