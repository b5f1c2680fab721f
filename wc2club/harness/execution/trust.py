"""When a run is made again, which try counts, and when its record gets a warning.

`process/` measures what a try lost. All rules that judge those figures are here.
"""

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from wc2club.harness.adapters.base import Evidence
from wc2club.harness.process.cores import on_cluster, pins
from wc2club.harness.process.limits import STARTUP_SECONDS, Usage

#: A pause makes a try worthless, so the run starts again at once, up to this many times in all.
_MOST_TRIES = 5
#: A cluster job has time for one run and a margin. A longer first try leaves none for a second.
_SPARE_SECONDS = STARTUP_SECONDS
#: A run may lose this share of its time in each way.
_BEARABLE_SHARE = 0.05


class Try(NamedTuple):
    evidence: Evidence
    provenance: Mapping[str, str | None]


class _Loss(NamedTuple):
    """One way to lose time."""

    #: Of `Usage` and of the record.
    field: str
    #: Less is bearable in any run, however short, since it may be an error of measurement.
    seconds: float
    #: For example, "the run waited 3.00 of its 9.00 s for a CPU that other programs had".
    sentence: str

    def of(self, usage: Usage) -> float:
        """The seconds that were lost this way, or 0 if they are bearable."""
        lost: float = getattr(usage, self.field) or 0.0
        return lost if lost > max(self.seconds, _BEARABLE_SHARE * usage.timed_seconds) else 0.0


_WAITED = _Loss("waited_seconds", 0.25, "the run waited {} for a CPU that other programs had")
_LOSSES = (
    _WAITED,
    _Loss("throttled_seconds", 0.02, "a CPU quota held the run back for {}"),
    _Loss("stolen_seconds", 0.25, "the host of this virtual machine took the run's CPU for {}"),
    _Loss("stalled_seconds", 0.25, "the machine stood still for {}"),
)


def best_try(make: Callable[[Collection[int], bool], Try], say: Callable[[str], None]) -> Try:
    """Make tries until one can be trusted or no more are allowed, and return the best.

    `make` is told the CPUs to avoid, and whether to end the try at a pause.
    """
    unpaused: list[Try] = []
    avoid: Collection[int] = ()
    for number in range(1, _MOST_TRIES + 1):
        is_last = number == _MOST_TRIES
        # There must be something to store in the end, even if it was paused.
        is_needed = is_last and not unpaused
        attempt = make(avoid, not is_needed)
        usage = attempt.evidence.usage
        if usage.pause and not is_needed:
            say(f"{usage.pause}, so this try does not count")
            continue
        unpaused.append(attempt)
        if is_last or len(unpaused) == 2 or not _is_worth_repeating(usage):
            break
        say(f"{doubts(usage)[0]}, so the run is made once more")
        avoid = usage.cpus or ()
    best = min(reversed(unpaused), key=lambda each: _lost_share(each.evidence.usage))
    if best is not unpaused[-1]:
        say("the first try lost less, and counts")
    return best


def doubts(usage: Usage) -> list[str]:
    """The warnings about a try that is stored."""
    found = [
        loss.sentence.format(f"{lost:.2f} of its {usage.timed_seconds:.2f} s")
        for loss in _LOSSES
        if (lost := loss.of(usage))
    ]
    if usage.pause:
        found.append(f"each of {_MOST_TRIES} tries was paused ({usage.pause})")
    if usage.lacked_cores:
        found.append("the run could not have physical cores of its own")
    return found


def _is_worth_repeating(usage: Usage) -> bool:
    if on_cluster() and usage.wall_seconds >= _SPARE_SECONDS:
        return False
    # Without pinning, another try would share its CPUs just the same.
    return any(loss.of(usage) for loss in _LOSSES if pins() or loss is not _WAITED)


def _lost_share(usage: Usage) -> float:
    lost = sum(loss.of(usage) for loss in _LOSSES)
    return lost / usage.timed_seconds if lost else 0.0
