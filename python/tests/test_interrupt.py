"""Ctrl-C in work that would take hours."""

import io
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path

import pytest

import p3sols

PATIENCE = 120


class Terminal(io.StringIO):
    """Presses Ctrl-C, from another thread, once it shows progress."""

    def __init__(self) -> None:
        super().__init__()
        self.press = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT))

    def isatty(self) -> bool:
        return True

    def write(self, text: str) -> int:
        if text.startswith("\r") and self.press.ident is None:
            self.press.start()
        return super().write(text)


def interrupt(call: Callable[[], object]) -> None:
    # A shell starts a job in the background with SIGINT ignored.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stderr", Terminal())
        with pytest.raises(KeyboardInterrupt):
            call()
    signal.signal(signal.SIGINT, handler)
    for _ in range(5 * PATIENCE):
        before = time.process_time()
        time.sleep(0.2)
        if time.process_time() - before < 0.002:
            return
    pytest.fail("the work goes on")


@pytest.mark.parametrize(
    "call",
    [
        lambda: p3sols.count(size=32),
        lambda: p3sols.count(order=256),
        lambda: p3sols.verify(p=13),
        lambda: p3sols.solutions(p=1009).table("level"),
        lambda: p3sols.write(p3sols.solutions(p=1009), "a.yaml"),
        lambda: p3sols.Solution([[*range(1, 256), 0]] * 256).label,
        lambda: p3sols.Solution("256.256.1"),
    ],
    ids=["size", "order", "verify", "table", "write", "label", "of a label"],
)
def test_a_long_call_shows_progress_and_stops(call: Callable[[], object]) -> None:
    p3sols.options.all_labels = True
    interrupt(call)
    assert list(Path().iterdir()) == []
    assert p3sols.count(size=6) == 10
    assert p3sols.Solution([[1, 0]] * 2).label == "2.2.1"


def test_an_interrupted_loop_does_not_pass_for_finished() -> None:
    loop = iter(p3sols.solutions(size=32))
    interrupt(lambda: next(loop))
    with pytest.raises(p3sols.Error, match="cannot go on"):
        next(loop)
