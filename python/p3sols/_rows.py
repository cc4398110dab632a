"""Rows of values, for people and for pandas."""

from __future__ import annotations

import html
from collections.abc import Iterable
from typing import Any

MOST_ROWS_SHOWN = 40


class Table(list[dict[str, Any]]):
    """A list of rows, each a dict with the same keys."""

    def __init__(self, columns: Iterable[str], rows: Iterable[dict[str, Any]]) -> None:
        super().__init__(rows)
        self.columns = list(self[0] if self else columns)

    def to_pandas(self) -> Any:
        """A data frame. Integers stay exact, also where some are missing or very large."""
        import pandas

        def series(key: str) -> Any:
            values = [row[key] for row in self]
            return pandas.Series(values, dtype=_exact_type(values))

        return pandas.DataFrame({key: series(key) for key in self.columns})

    def _cells(self) -> list[list[str]]:
        rows = [[str(row[key]) for key in self.columns] for row in self[:MOST_ROWS_SHOWN]]
        return [self.columns, *rows]

    def _rest(self) -> list[str]:
        return [f"… {len(self)} rows in all"] if len(self) > MOST_ROWS_SHOWN else []

    def __repr__(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        return "\n".join(["  ".join(map(str.rjust, row, widths)) for row in cells] + self._rest())

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str:
        def line(tag: str, row: list[str]) -> str:
            return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in row)}</tr>"

        heading, *rows = self._cells()
        body = "".join(line("td", row) for row in rows)
        return f"<table>{line('th', heading)}{body}</table>{''.join(self._rest())}"


def _exact_type(values: list[Any]) -> Any:
    """Left to itself, pandas makes floats of integers that stand beside None."""
    present = [value for value in values if value is not None]
    kinds, is_whole = set(map(type, present)), len(present) == len(values)
    if kinds == {bool}:
        return "bool" if is_whole else "boolean"
    if kinds == {int} and all(abs(value) < 1 << 63 for value in present):
        return "int64" if is_whole else "Int64"
    return None if kinds == {str} else object
