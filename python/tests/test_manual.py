"""The manual, the notebook and the stubs say what the module does."""

import doctest
import importlib.metadata
import re
import runpy
from pathlib import Path

import nbclient
import nbformat
import pytest

import p3sols

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("name", ["python.md", "tutorial.md"])
def test_the_examples_of_the_manual(name: str) -> None:
    page = (ROOT / "docs" / name).read_text(encoding="utf-8")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, name, None, 0)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert (results.failed, results.attempted) == (0, page.count("\n>>> "))
    assert results.attempted > 0


def test_the_examples_of_the_help() -> None:
    assert doctest.testmod(p3sols).failed == 0


def test_the_notebook_runs_and_shows_formulas_with_a_picture() -> None:
    notebook = nbformat.read(ROOT / "python" / "tour.ipynb", 4)  # type: ignore[no-untyped-call]
    nbclient.NotebookClient(notebook, timeout=600, startup_timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("data", {}).get("text/markdown", "") for output in outputs]
    assert any(r"\sigma" in text and "image/png" in text for text in shown)


def test_the_stub_has_today_s_invariants() -> None:
    writer = runpy.run_path(str(ROOT / "python" / "write_stubs.py"))
    installed = Path(p3sols.__file__).with_name("_attributes.pyi").read_text(encoding="utf-8")
    assert installed == writer["stub"](), "run python/write_stubs.py"


def test_the_wheel_needs_no_other_package() -> None:
    assert not importlib.metadata.requires("p3sols")
    assert importlib.metadata.version("p3sols") == p3sols.__version__
