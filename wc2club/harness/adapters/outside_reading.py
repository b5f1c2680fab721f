"""What an outside solver's output says: its claim, its time, its progress, and the doubts."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace

from wc2club.harness.adapters.base import Clock, Evidence, FaultFinder, Outcome
from wc2club.problem import Status, TracePoint
from wc2club.solvers.external import Claim, ExternalSolver
from wc2club.solvers.trace import make_trace

#: An outside solver has this long to answer the signal at the time limit. Then it is killed.
ANSWER_GRACE_SECONDS = 1.0
#: A program's own figure may exceed its wall time by rounding: by this factor and these seconds.
_OVER_FACTOR, _OVER_SECONDS = 1.02, 0.01
#: Starting up may take seconds. Leaving out more than that, and most of the time, is suspect.
_UNCOUNTED_SECONDS, _COUNTED_SHARE = 2.0, 0.5


def read_outcome(
    program: ExternalSolver, evidence: Evidence, time_limit: float, fault_of: FaultFinder
) -> Outcome:
    usage = evidence.usage
    if usage.wall_seconds > time_limit:
        usage = replace(usage, exceeded=usage.exceeded or Status.TIMEOUT)
    claim = _claim(program, replace(evidence, usage=usage), fault_of)
    seconds, clock, doubts = outside_time(claim.seconds, usage.wall_seconds)
    doubts = [*claim.warnings, *doubts, *_doubts(program, evidence, claim, time_limit)]
    outcome = Outcome(claim, seconds, clock, usage.exceeded, doubts=doubts)
    if evidence.arrivals is None:
        return outcome
    found = _reports(program, evidence, uncounted=usage.wall_seconds - seconds)
    return replace(outcome, trace=make_trace(found, (seconds, claim.size, claim.upper_bound)))


def _claim(program: ExternalSolver, evidence: Evidence, fault_of: FaultFinder) -> Claim:
    if limit := evidence.usage.exceeded:
        return _stopped_claim(program, evidence, limit, fault_of)
    failure = evidence.failure()
    if evidence.usage.exit_code in program.exit_codes:
        claim = program.read_claim([evidence.output, *evidence.files])
        if claim.size is not None or failure.status is not Status.MEMOUT:
            return claim
    if failure.status is Status.ERROR:
        return failure
    claim = _stopped_claim(program, evidence, failure.status, fault_of)
    return replace(claim, message="; ".join(filter(None, [failure.message, claim.message])))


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


def _stopped_claim(
    program: ExternalSolver, evidence: Evidence, limit: Status, fault_of: FaultFinder
) -> Claim:
    """The claim of a program that a limit has ended, with its largest whole and valid club."""
    whole = _whole_output(program, evidence)
    claim = program.read_claim([whole, *evidence.files], limit)
    texts = (text.replace("\r\n", "\n") for text in (whole, *evidence.files))
    clubs = [club for text in texts for _, club in program.clubs_in(text)]
    if not clubs and not any(program.clubs_in(evidence.output)):
        return claim
    best, faults = None, []
    for club in sorted(dict.fromkeys(reversed(clubs)), key=len, reverse=True):
        if (fault := fault_of(club)) is None:
            best = club
            break
        faults.append(fault)
    message = ""
    if faults or not best:
        fault = faults[0] if faults else "its line has no end"
        message = f"a club was dropped, as the output may be cut off: {fault}"
    size, bound = len(best) if best else None, claim.upper_bound
    if bound is not None and bound < (size or 0):
        bound = None
    return replace(claim, size=size, club=best, upper_bound=bound, message=message)


def _doubts(
    program: ExternalSolver, evidence: Evidence, claim: Claim, time_limit: float
) -> Iterator[str]:
    """Where it is not known when, or in which order, the lines were printed."""
    over = evidence.usage.wall_seconds - time_limit
    # A stored output without times may be from a process that was left running for longer.
    if evidence.arrivals is None and claim.size and over > ANSWER_GRACE_SECONDS:
        yield f"the club may have come up to {over:.1f} s after the time limit"
    if claim.status in (Status.OPTIMAL, Status.FEASIBLE):
        sizes = [size for _, size, _ in program.figures_in(evidence.complaint) if size]
        if sizes and sizes[-1] > (claim.size or 0):
            yield f"standard error names size {sizes[-1]}; let the patterns match one stream only"


def _reports(program: ExternalSolver, evidence: Evidence, uncounted: float) -> list[TracePoint]:
    """Each size and bound in the output, at its line's arrival less the `uncounted` seconds."""
    arrivals = evidence.arrivals or ()
    ends = [end for end, _ in arrivals]
    text = evidence.output[: max(ends, default=0)]
    found = sorted(program.figures_in(text), key=lambda figures: figures[0])
    return [
        (arrivals[bisect_left(ends, at)][1] - uncounted, size, bound) for at, size, bound in found
    ]


def _whole_output(program: ExternalSolver, evidence: Evidence) -> str:
    """A program that ends by itself need not end its last line."""
    output, arrivals = evidence.output, evidence.arrivals
    if evidence.usage.exit_code in program.exit_codes:
        return output + "\n"
    if arrivals is None:
        return output[: output.rfind("\n") + 1]
    return output[: arrivals[-1][0]] if arrivals else ""
