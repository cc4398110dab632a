"""The exceptions. A read or a write that the system refuses is an OSError."""

from ._options import in_python_terms


class Error(Exception):
    """A call could not be answered. The message names the cause."""

    def __init__(self, message: str) -> None:
        super().__init__(in_python_terms(message))


class InputError(Error, ValueError):
    """An argument or a file is not acceptable."""


class ViolationError(Error, ValueError):
    """A mathematical no: tables do not satisfy the axioms, or a file states what is false."""

    @property
    def witness(self) -> str:
        """The axiom or statement that fails, and the points at which it does."""
        return str(self)


class InternalError(Error, RuntimeError):
    """A fault of this program, or of the machine. Please report it."""
