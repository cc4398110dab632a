"""The `p3sols` command."""

import os
import signal
import sys

from ._native import run_command_line


def main() -> int:
    """Leaves the process as the binary would find it, and runs the same code."""
    # Python has not touched a SIGINT that the caller ignores.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    # Or else a file that the command opens could take the number of a closed standard stream.
    while (spare := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(spare)
    return run_command_line(["p3sols", *sys.argv[1:]])
