"""A program that prints many clubs: which of them came in time, and which one counts."""

import math
from collections.abc import Iterator
from dataclasses import replace

from wc2club.harness.adapters.base import Evidence, FaultFinder
from wc2club.problem import Status
from wc2club.solvers.external import Claim, ExternalSolver

#: An outside solver has this long to answer the signal at the time limit. Then it is killed.
ANSWER_GRACE_SECONDS = 1.0
#: A club within so many seconds of the signal is an answer to it, and no further search.
PROMPT_SECONDS = 0.1
#: The lines of one answer, such as its size and its club, are no further apart than this.
_ANSWER_SECONDS = 0.02


def invalid_claim(
    program: ExternalSolver, evidence: Evidence, fault_of: FaultFinder
) -> Claim | None:
    """The first whole club that fails verification, if there is one."""
    whole = (club for club, may_be_cut in _printed(program, evidence) if not may_be_cut)
    for club in dict.fromkeys(whole):
        if fault_of(club):
            return Claim(status=Status.WRONG, size=len(club), club=club)
    return None


def stopped_claim(
    program: ExternalSolver, evidence: Evidence, limit: Status, fault_of: FaultFinder
) -> Claim:
    """The claim of a program that a limit has ended, with its largest whole and valid club."""
    claim = program.read_claim([_whole_output(program, evidence), *evidence.files], limit)
    clubs = [club for club, _ in _printed(program, evidence)]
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


def without_late_gains(
    program: ExternalSolver, evidence: Evidence, time_limit: float
) -> tuple[Evidence, list[str]]:
    """Cut off what a program found by searching on after the signal. Also returns the doubts."""
    usage = evidence.usage
    if evidence.arrivals is None:
        # A stored output without times may be from a process that was left running for longer.
        over = usage.wall_seconds - time_limit
        is_late = over > ANSWER_GRACE_SECONDS and any(program.figures_in(evidence.output))
        doubt = f"the club may have come up to {over:.1f} s after the time limit"
        return evidence, [doubt] if is_late else []
    signalled = usage.wall_seconds - usage.timed_seconds + time_limit
    sizes = list(_timed_sizes(program, evidence))

    def best_by(moment: float) -> int:
        return max((size for seconds, size in sizes if seconds <= moment), default=0)

    best = best_by(math.inf)
    if best == best_by(signalled + PROMPT_SECONDS):
        return evidence, []
    # It has searched on, so it gets what it had at the signal, or else its first answer.
    first = min(seconds for seconds, _ in sizes)
    until = max(signalled, first + _ANSWER_SECONDS)
    doubts = []
    if first > signalled + PROMPT_SECONDS:
        doubts.append(f"its first club came {first - signalled:.2f} s after the time limit")
    if best == best_by(until):
        return evidence, doubts
    doubts.append(f"it searched on after the time limit, and its club of {best} does not count")
    arrivals = [(end, seconds) for end, seconds in evidence.arrivals if seconds <= until]
    output = evidence.output[: max((end for end, _ in arrivals), default=0)]
    return replace(evidence, output=output, arrivals=arrivals, files=()), doubts


def _timed_sizes(program: ExternalSolver, evidence: Evidence) -> Iterator[tuple[float, int]]:
    """When each size came. What is in a file came at the end, for all that is known."""
    for position, size, _ in program.figures_in(_whole_output(program, evidence)):
        if size:
            yield evidence.arrival_of(position), size
    for text in evidence.files:
        ended = evidence.usage.wall_seconds
        yield from ((ended, size) for _, size, _ in program.figures_in(text) if size)


def _printed(program: ExternalSolver, evidence: Evidence) -> Iterator[tuple[tuple[int, ...], bool]]:
    """Each club, and whether the stop may have cut it short, so that a fault in it is forgiven."""
    was_cut = evidence.usage.exit_code not in program.exit_codes
    for text in (_whole_output(program, evidence), *evidence.files):
        text = text.replace("\r\n", "\n")
        last_line_end, text_end = text.rfind("\n") + 1, len(text.rstrip())
        for start, end, club in program.clubs_in(text):
            # A club of several lines, such as a list of edges, may lack its last lines.
            is_open_list = end >= text_end and "\n" in text[start:end].strip()
            yield club, was_cut and (end > last_line_end or is_open_list)


def _whole_output(program: ExternalSolver, evidence: Evidence) -> str:
    """A program that ends by itself need not end its last line."""
    output, arrivals = evidence.output, evidence.arrivals
    if evidence.usage.exit_code in program.exit_codes:
        return output + "\n"
    if arrivals is None:
        return output[: output.rfind("\n") + 1]
    return output[: arrivals[-1][0]] if arrivals else ""
