"""The HiGHS back end, and the plain ILP on it."""

from collections.abc import Callable, Sequence
from itertools import accumulate, chain
from typing import Any

import highspy
import numpy as np
from highspy import HighsModelStatus

from wc2club.graphs.graph import Graph
from wc2club.problem import Model, Problem, Status
from wc2club.solvers.ilp.backend import ABSOLUTE_GAP, Backend, Program
from wc2club.solvers.ilp.child import run_in_child
from wc2club.solvers.ilp.formulation import Row
from wc2club.solvers.ilp.plain import solve_whole_graph
from wc2club.solvers.tracker import Stopped, TrackedSolver, Tracker

#: All variables are bounded, so "unbounded or infeasible" is infeasible.
_INFEASIBLE = (HighsModelStatus.kInfeasible, HighsModelStatus.kUnboundedOrInfeasible)


class HighsSolver(TrackedSolver):
    only_s2 = None
    models = tuple(Model)

    def prove(self, graph: Graph, problem: Problem, tracker: Tracker) -> None:
        solve_whole_graph(graph, problem, Highs(tracker))


class Highs(Backend):
    """HiGHS takes no rows from a callback, so it solves again until none is missing."""

    bytes_per_row = 500
    bytes_per_nonzero = 100
    adds_rows_while_solving = False

    def supervise(self, work: Callable[[], None]) -> None:
        # On a large model HiGHS can go for minutes without a look at its clock or a callback.
        run_in_child(work, self.tracker)

    def maximize(self, program: Program) -> None:
        model = self._build(program)
        missing: list[Row] = []
        model.cbMipImprovingSolution += lambda event: missing.extend(
            self._inspect(program, event.data_out.mip_solution)
        )
        model.cbMipInterrupt += lambda event: self._note_bound(
            program, event.data_out.mip_dual_bound
        )
        while self._run(model):
            solution = model.getSolution().col_value
            size = round(sum(solution[: len(program.vertices)]))
            self._note_bound(program, size)
            if size > len(self.tracker.club):
                missing += self._inspect(program, solution)
            if size <= len(self.tracker.club):
                return
            _add_rows(model, missing)
            missing.clear()

    def _build(self, program: Program) -> Any:
        model = highspy.Highs()  # type: ignore[no-untyped-call]
        model.setOptionValue("output_flag", False)
        model.setOptionValue("threads", self.tracker.control.threads)
        model.setOptionValue("mip_rel_gap", 0.0)
        model.setOptionValue("mip_abs_gap", ABSOLUTE_GAP)
        n = len(program.vertices) + program.extra
        lower = np.zeros(n)
        lower[list(program.fixed)] = 1
        model.addVars(n, lower, np.ones(n))
        model.changeColsCost(n, np.arange(n), (np.arange(n) < len(program.vertices)).astype(float))
        model.changeColsIntegrality(n, np.arange(n), np.full(n, highspy.HighsVarType.kInteger))
        model.changeObjectiveSense(highspy.ObjSense.kMaximize)
        for batch in self._batches(program):
            _add_rows(model, batch)
        return model

    def _run(self, model: Any) -> bool:
        """Solve the rows so far. False if they are infeasible."""
        model.run()
        self.tracker.stats["nodes"] += max(0, model.getInfo().mip_node_count)
        ending = model.getModelStatus()
        if ending in _INFEASIBLE:
            return False
        if ending != HighsModelStatus.kOptimal:
            status = Status.MEMOUT if ending == HighsModelStatus.kMemoryLimit else Status.ERROR
            raise Stopped(status, f"HiGHS: {model.modelStatusToString(ending)}")
        return True


def _add_rows(model: Any, rows: Sequence[Row]) -> None:
    variables = [row.variables() for row in rows]
    *starts, nonzeros = accumulate(map(len, variables), initial=0)
    status = model.addRows(
        len(rows),
        np.full(len(rows), -highspy.kHighsInf),
        np.array([row.upper for row in rows], float),
        nonzeros,
        np.array(starts, np.int32),
        np.fromiter(chain.from_iterable(variables), np.int32),
        np.fromiter(chain.from_iterable(row.coefficients() for row in rows), float),
    )
    if status == highspy.HighsStatus.kError:
        raise Stopped(Status.ERROR, "HiGHS refused to add rows")
