from collections.abc import Iterator
from pathlib import Path

import pytest

import p3sols


@pytest.fixture(autouse=True)
def _apart(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
    """Each test has a folder of its own, and leaves the options as they were."""
    monkeypatch.chdir(tmp_path)
    yield
    p3sols.options.quiet = p3sols.options.wait = p3sols.options.all_labels = False
