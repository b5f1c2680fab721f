"""A sweep's progress on standard error: a bar on a terminal, and elsewhere a line for each run."""

import sys
from contextlib import suppress

from rich.console import Console, Group
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.text import Text

from wc2club.harness.plan import Run
from wc2club.harness.record import Record
from wc2club.harness.state.progress import Progress, describe_result, describe_run
from wc2club.problem import Status

#: With the bar, so many lines fit into the smallest usual terminal.
_MOST_RUNS_SHOWN = 12


class Display:
    """Shows messages only. The other displays add to it."""

    def say(self, text: str) -> None:
        # A reader that has left, as `head` does, must not end the sweep.
        with suppress(OSError):
            print(text, file=sys.stderr, flush=True)

    def finished(self, progress: Progress, run: Run, record: Record) -> None:
        pass

    def refresh(self, progress: Progress) -> None:
        pass

    def close(self) -> None:
        pass


class Lines(Display):
    def finished(self, progress: Progress, run: Run, record: Record) -> None:
        count = f"{progress.done:>{len(str(progress.total))}}/{progress.total}"
        self.say(f"{count} {describe_run(run)}: {describe_result(record)}")


class Bar(Lines):
    def __init__(self, console: Console) -> None:
        self._console = console
        self._live = Live(
            console=console, auto_refresh=False, transient=True, redirect_stdout=False
        )
        self._live.start()
        # A sweep that is killed or paused must not leave the terminal without a cursor.
        console.show_cursor()

    def say(self, text: str) -> None:
        self._console.print(Text(text), soft_wrap=True)

    def finished(self, progress: Progress, run: Run, record: Record) -> None:
        if record.status in (Status.WRONG, Status.ERROR):
            super().finished(progress, run, record)

    def refresh(self, progress: Progress) -> None:
        lines = [progress.tally(), *(progress.outlook() or ["Writing the tables and plots"])]
        room = 2 + max(1, min(_MOST_RUNS_SHOWN, self._console.height - 6))
        if len(lines) > room:
            lines[room:] = [f"  and {len(lines) - room} more"]
        bar = ProgressBar(progress.total, progress.done, width=min(60, self._console.width))
        text = Text("\n".join(lines), no_wrap=True, overflow="ellipsis")
        self._live.update(Group(bar, Text(), text), refresh=True)

    def close(self) -> None:
        self._live.stop()


def choose_display(quiet: bool, plain: bool) -> Display:
    """`plain` asks for lines even on a terminal."""
    if quiet:
        return Display()
    console = Console(stderr=True, highlight=False)
    return Bar(console) if sys.stderr.isatty() and console.is_interactive and not plain else Lines()
