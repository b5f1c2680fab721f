"""What an outside solver's output says: its claim, its time, its progress, and the doubts."""

from collections.abc import Iterator
from dataclasses import replace

from wc2club.harness.adapters.base import Clock, Evidence, FaultFinder, Outcome
from wc2club.harness.adapters.outside_clubs import (
    PROMPT_SECONDS,
    invalid_claim,
    stopped_claim,
    without_late_gains,
)
from wc2club.problem import Status, TracePoint
from wc2club.solvers.external import Claim, ExternalSolver
from wc2club.solvers.trace import make_trace

#: A program's own figure may exceed its wall time by rounding: by this factor and these seconds.
_OVER_FACTOR, _OVER_SECONDS = 1.02, 0.01
#: Starting up may take seconds. Leaving out more than that, and most of the time, is suspect.
_UNCOUNTED_SECONDS, _COUNTED_SHARE = 2.0, 0.5


def read_outcome(
    program: ExternalSolver, evidence: Evidence, time_limit: float, fault_of: FaultFinder
) -> Outcome:
    usage, late = evidence.usage, list[str]()
    if usage.wall_seconds > time_limit:
        usage = replace(usage, exceeded=usage.exceeded or Status.TIMEOUT)
    evidence = in_time = replace(evidence, usage=usage)
    if usage.exceeded:
        in_time, late = without_late_gains(program, evidence, time_limit)
    claim = _claim(program, in_time, fault_of)
    # An exact program that ends by itself is held to its last club alone.
    if usage.exceeded or claim.status in (Status.FEASIBLE, Status.MEMOUT):
        claim = invalid_claim(program, evidence, fault_of) or claim
    own, uncounted = _own_time(program, evidence, claim)
    seconds, clock, doubts = outside_time(own, usage.wall_seconds)
    doubts = [*claim.warnings, *doubts, *late, *_stream_doubts(program, evidence, claim)]
    outcome = Outcome(claim, seconds, clock, usage.exceeded, doubts=doubts)
    if evidence.arrivals is None:
        return outcome
    found = _reports(program, in_time, uncounted if clock == "own" else 0.0)
    return replace(outcome, trace=make_trace(found, (seconds, claim.size, claim.upper_bound)))


def _claim(program: ExternalSolver, evidence: Evidence, fault_of: FaultFinder) -> Claim:
    if limit := evidence.usage.exceeded:
        return stopped_claim(program, evidence, limit, fault_of)
    failure = evidence.failure()
    if evidence.usage.exit_code in program.exit_codes:
        claim = program.read_claim([evidence.output, *evidence.files])
        if claim.size is not None or failure.status is not Status.MEMOUT:
            return claim
    if failure.status is Status.ERROR:
        return failure
    claim = stopped_claim(program, evidence, failure.status, fault_of)
    return replace(claim, message="; ".join(filter(None, [failure.message, claim.message])))


def _own_time(
    program: ExternalSolver, evidence: Evidence, claim: Claim
) -> tuple[float | None, float]:
    """The run's time by the program's own clock, and how long after the process that started."""
    own, wall = claim.seconds, evidence.usage.wall_seconds
    if not own:
        return own, 0.0
    is_in_a_file = any(program.times_in(text) for text in evidence.files)
    positions = [] if is_in_a_file else program.times_in(evidence.output)
    printed = evidence.arrival_of(positions[-1]) if positions else wall
    # A time beside each club says when that was found. The search may have gone on after the last.
    is_stamp = len(positions) > 1 or not program.exact
    went_on = wall - printed if is_stamp and wall - printed > PROMPT_SECONDS else 0.0
    return own + went_on, max(0.0, printed - own)


def outside_time(own: float | None, wall: float) -> tuple[float, Clock, list[str]]:
    """The seconds that count for an outside program, their clock, and the doubts about them."""
    if own is None:
        return wall, "process", []
    mismatch = f"the `seconds` pattern reads {own:g}, but the process took {wall:.3g} s"
    if own == 0:
        return wall, "process", [f"{mismatch}, which counts instead (print more digits)"]
    if own > _OVER_FACTOR * wall + _OVER_SECONDS:
        return wall, "process", [f"{mismatch}, which counts instead (another unit, or CPU time?)"]
    if own < min(wall - _UNCOUNTED_SECONDS, _COUNTED_SHARE * wall):
        return own, "own", [f"{mismatch} (another unit, or only a part of the work?)"]
    return min(own, wall), "own", []


def _stream_doubts(program: ExternalSolver, evidence: Evidence, claim: Claim) -> Iterator[str]:
    """It is not known in which order the lines of two streams were printed."""
    if claim.status in (Status.OPTIMAL, Status.FEASIBLE):
        sizes = [size for _, size, _ in program.figures_in(evidence.complaint) if size]
        if sizes and sizes[-1] > (claim.size or 0):
            yield f"standard error names size {sizes[-1]}; let the patterns match one stream only"


def _reports(program: ExternalSolver, evidence: Evidence, uncounted: float) -> list[TracePoint]:
    """Each size and bound in the output, at its line's arrival less the `uncounted` seconds."""
    text = evidence.output[: max((end for end, _ in evidence.arrivals or ()), default=0)]
    found = sorted(program.figures_in(text), key=lambda figures: figures[0])
    return [(evidence.arrival_of(at) - uncounted, size, bound) for at, size, bound in found]
