"""The refusals that hogsag raises. Each message is written for the user."""


class HogsagError(Exception):
    """Base of every refusal. `code` is stable; the message may change."""

    code = "refused"


class InputError(HogsagError):
    """One input is wrong. `field` is its name in the API, such as `hs_m`."""

    code = "invalid_input"

    def __init__(self, field: str, reason: str) -> None:
        super().__init__(field, reason)
        self.field = field
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.field}: {self.reason}"


class NotFoundError(InputError):
    """An input names a ship, case or tank that does not exist."""

    code = "not_found"


class FileError(HogsagError):
    """A user's file cannot be read. The message names the file, the entry and the cause."""

    code = "invalid_file"


class TableError(HogsagError):
    """A table is damaged, foreign or cannot be written."""

    code = "invalid_table"


class ShipLostError(HogsagError):
    """The ship has no floating position. `code` is `sinks` or `capsizes`."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return self.message


class SolverError(HogsagError):
    """The solver failed."""

    code = "solver_failed"


class BeyondLinearTheoryError(HogsagError):
    """The ship floats, but in a position whose wave loads linear theory cannot give."""

    code = "beyond_linear_theory"
