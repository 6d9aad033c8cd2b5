"""A build's progress on standard error: a bar on a terminal, and lines in a log."""

from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeRemainingColumn

from precompute.build import Observer


class _Bar(Observer):
    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._task = progress.add_task("Floating the ship", total=None)

    def waiting(self) -> None:
        self._say("Waiting for another builder of this ship")

    def starting(self, positions: int) -> None:
        self._progress.update(self._task, total=positions, completed=0)

    def solving(self, what: str) -> None:
        self._say(f"Solving {what}")

    def advanced(self, positions: float) -> None:
        self._progress.advance(self._task, positions)

    def _say(self, text: str) -> None:
        self._progress.update(self._task, description=text)
        if self._progress.disable:
            done = self._progress.tasks[0].percentage
            self._progress.console.print(f"{done:3.0f}% {text}", markup=False, highlight=False)


@contextmanager
def build_progress() -> Iterator[Observer]:
    console = Console(stderr=True)
    columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
    with Progress(
        *columns,
        TimeRemainingColumn(),
        console=console,
        transient=True,
        disable=not console.is_terminal,
    ) as progress:
        yield _Bar(progress)
