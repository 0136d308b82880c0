"""The ways in which a calculation ends without a number, and the warning about a doubtful one."""


class Explained(Exception):
    """An error whose message says all. A notebook shows that message, and no traceback."""

    def _render_traceback_(self) -> list[str]:
        return [f"\x1b[31m{type(self).__name__}\x1b[0m: {self}"]


class WorkbookError(Explained):
    """Carries a message meant for the user, who needs no traceback with it."""


class InputError(WorkbookError, ValueError):
    """The input is refused."""


class SolverError(WorkbookError, RuntimeError):
    """A solver found no answer."""


class UnknownName(Explained, KeyError, AttributeError):
    """A result or a key that does not exist was asked for."""

    __str__ = Exception.__str__  # a KeyError would put its message in quotes


class UnitWarning(UserWarning):
    """Unlike quantities were added or compared, so their bare SI values were used."""
