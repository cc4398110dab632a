"""The value of what would take too long to find."""

import enum
from typing import Final, NoReturn


class NotComputed(enum.Enum):
    """The type of NOT_COMPUTED: the value may exist, but finding it would take too long.

    It is neither true nor false, so that no `if` takes it for a no.
    """

    NOT_COMPUTED = "not computed"

    def __bool__(self) -> NoReturn:
        raise TypeError("this value is not computed, so it is neither true nor false")

    def __repr__(self) -> str:
        return "NOT_COMPUTED"

    def __str__(self) -> str:
        return "not computed"


NOT_COMPUTED: Final = NotComputed.NOT_COMPUTED
