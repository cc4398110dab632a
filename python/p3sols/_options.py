"""The settings of the module, and what it calls the flags of the command."""

import re
from dataclasses import dataclass


@dataclass(slots=True)
class Options:
    """Settings for every later call, as in `p3sols.options.quiet = True`."""

    quiet: bool = False
    """Show no progress and no notes."""
    wait: bool = False
    """Find every canonical table, also the rare ones that take very long."""
    all_labels: bool = False
    """Find every label, also where that takes minutes or more."""


options = Options()

_SPELLINGS = {
    r"add --all-labels\b": "set p3sols.options.all_labels = True",
    r"add --wait\b": "set p3sols.options.wait = True",
    r"--checkpoint DIR\b": "checkpoint=DIR",
    r"--columns (\w+)": r"asking for \1 by name",
    r"--(?:as|parentheses) ((?:sigma|tau|cycle|brace|tuples)[\w-]*)": r'read_as="\1"',
    r"--(?:as|parentheses)\b": "read_as",
    r"--(complete|brute|exhaustive|search)\b": r"\1=True",
    r"(?<=\()--sigma-inverse\b": "sigma_inverse=",
    r"(?<=\()--sigma\b": "sigma=",
}


def in_python_terms(message: str) -> str:
    """The library's advice names flags of the command."""
    for flag, spelling in _SPELLINGS.items():
        message = re.sub(rf"(?<![\w/-]){flag}", spelling, message)
    return message
