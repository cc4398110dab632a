"""The `p3sols` command that the wheel installs."""

import signal
import subprocess
import sysconfig
from pathlib import Path

import pytest

import p3sols

COMMAND = str(Path(sysconfig.get_path("scripts")) / "p3sols")


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("--version", 0, f"p3sols {p3sols.__version__}"),
        ("--help", 0, "Usage: p3sols"),
        ("--p 3 --family A1", 0, "σ_b(c)"),
        ("iso 8.4.1 8.4.2", 1, "Not isomorphic"),
        ("count --p 9", 2, "error:"),
        ("count --nonsense", 2, "--nonsense"),
    ],
)
def test_it_has_the_statuses_of_the_binary(arguments: str, status: int, words: str) -> None:
    done = subprocess.run([COMMAND, *arguments.split()], capture_output=True, encoding="utf-8")
    assert done.returncode == status
    assert words in (done.stderr if status == 2 else done.stdout)


def test_a_closed_pipe_is_quiet() -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen([COMMAND, "--p", "1009", "-q"], stdout=pipe, stderr=pipe) as process:
        assert process.stdout
        assert process.stderr
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_it_dies_of_ctrl_c_with_no_traceback_and_no_file() -> None:
    with subprocess.Popen(
        [COMMAND, "list", "--size", "32", "-o", "a.yaml"],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stderr
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.stderr.read()
        assert process.wait() == -signal.SIGINT
    assert list(Path().iterdir()) == []
