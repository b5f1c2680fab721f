"""The Gurobi back end, and the plain ILP on it."""

from concurrent.futures import ThreadPoolExecutor, wait

import gurobipy as gp
from gurobipy import GRB

from wc2club.graphs.graph import Graph
from wc2club.problem import Model, Problem, Status
from wc2club.solvers.base import Control
from wc2club.solvers.ilp.backend import ABSOLUTE_GAP, Backend, Program
from wc2club.solvers.ilp.formulation import Row
from wc2club.solvers.ilp.licence import busy, is_busy, open_licence
from wc2club.solvers.ilp.plain import solve_whole_graph
from wc2club.solvers.tracker import Stopped, TrackedSolver, Tracker

#: The licence that comes with gurobipy takes models of up to this many variables and rows.
_FREE_SIZE = 2000

_ERRORS = {
    GRB.Error.NO_LICENSE: Status.LICENSE_LIMIT,
    GRB.Error.SIZE_LIMIT_EXCEEDED: Status.LICENSE_LIMIT,
    GRB.Error.OUT_OF_MEMORY: Status.MEMOUT,
}
_ENDINGS = {
    GRB.TIME_LIMIT: Status.TIMEOUT,
    GRB.INTERRUPTED: Status.TIMEOUT,
    GRB.MEM_LIMIT: Status.MEMOUT,
}


class GurobiSolver(TrackedSolver):
    only_s2 = None
    models = tuple(Model)

    #: What opening the licence gave. An unusable licence is a result, which `prove` reports.
    _licence: gp.Env | gp.GurobiError | None = None

    def prepare(self, control: Control | None = None) -> None:
        if self._licence is None:
            try:
                self._licence = open_licence(control or Control())
            except gp.GurobiError as error:
                self._licence = error

    def close(self) -> None:
        licence, self._licence = self._licence, None
        if licence is not None and not isinstance(licence, gp.GurobiError):
            licence.dispose()

    def prove(self, graph: Graph, problem: Problem, tracker: Tracker) -> None:
        self.prepare(tracker.control)
        try:
            if isinstance(self._licence, gp.GurobiError):
                raise self._licence
            assert self._licence is not None
            self._solve_on(graph, problem, Gurobi(tracker, self._licence))
        except gp.GurobiError as error:
            if is_busy(error):
                raise busy(error) from None
            raise Stopped(_ERRORS.get(error.errno, Status.ERROR), f"Gurobi: {error}") from None

    def _solve_on(self, graph: Graph, problem: Problem, backend: Backend) -> None:
        solve_whole_graph(graph, problem, backend)


class Gurobi(Backend):
    """Branch-and-cut: missing rows are added from a callback."""

    bytes_per_row = 300
    bytes_per_nonzero = 50
    adds_rows_while_solving = True

    def __init__(self, tracker: Tracker, env: gp.Env) -> None:
        super().__init__(tracker)
        self.env = env

    def admit(self, variables: int, rows: int) -> None:
        if max(variables, rows) > _FREE_SIZE:
            self._ask_licence(variables, rows)
        super().admit(variables, rows)

    def _ask_licence(self, variables: int, rows: int) -> None:
        """Gurobi refuses only at `optimize`, so offer it an empty model that is just too large."""
        with gp.Model(env=self.env) as probe:
            probe.Params.Threads = 1
            probe.addVars(min(variables, _FREE_SIZE + 1))
            for _ in range(min(rows, _FREE_SIZE + 1)):
                probe.addLConstr(gp.LinExpr(), GRB.LESS_EQUAL, 1)
            try:
                probe.optimize()
            except gp.GurobiError as error:
                if error.errno != GRB.Error.SIZE_LIMIT_EXCEEDED:
                    raise
                size = f"{variables:,} variables"
                if rows:
                    size += f" and {rows:,} constraints"
                raise Stopped(
                    Status.LICENSE_LIMIT,
                    f"the size-limited Gurobi licence refuses a model with {size}; "
                    "the HiGHS solvers need no licence",
                ) from None

    def maximize(self, program: Program) -> None:
        with gp.Model(env=self.env) as model:
            x = [model.addVar(obj=1, vtype=GRB.BINARY) for _ in program.vertices]
            x += [model.addVar(vtype=GRB.BINARY) for _ in range(program.extra)]
            for i in program.fixed:
                x[i].LB = 1
            model.ModelSense = GRB.MAXIMIZE
            for batch in self._batches(program):
                for row in batch:
                    model.addLConstr(_expression(row, x), GRB.LESS_EQUAL, row.upper)
            model.Params.Threads = self.tracker.control.threads
            model.Params.MIPGap = 0
            model.Params.MIPGapAbs = ABSOLUTE_GAP
            model.Params.LazyConstraints = int(program.separate is not None)
            model.Params.SoftMemLimit = self.tracker.memory_limit / 1e9
            model.Params.TimeLimit = self.tracker.control.remaining()
            self._optimize(model, x, program)
            self._conclude(model, x, program)

    def _optimize(self, model: gp.Model, x: list[gp.Var], program: Program) -> None:
        failures: list[BaseException] = []

        def callback(model: gp.Model, where: int) -> None:
            try:
                if where == GRB.Callback.MIPSOL:
                    for row in self._inspect(program, model.cbGetSolution(x)):
                        model.cbLazy(_expression(row, x) <= row.upper)
                elif where == GRB.Callback.MIP:
                    self._note_bound(program, model.cbGet(GRB.Callback.MIP_OBJBND))
                self.tracker.check()
            except BaseException as failure:
                # Left to gurobipy, it would be printed and the solution in hand accepted.
                failures.append(failure)
                model.terminate()

        # On the main thread, gurobipy would take Ctrl-C for itself and say so on standard output.
        with ThreadPoolExecutor(1) as pool:
            running = pool.submit(model.optimize, callback)
            try:
                # Python's signal handlers run only when this thread wakes up.
                while wait([running], timeout=0.05).not_done:
                    pass
                running.result()
            except KeyboardInterrupt:
                model.terminate()
                raise
        self.tracker.stats["nodes"] += int(model.NodeCount)
        if failures:
            raise failures[0]

    def _conclude(self, model: gp.Model, x: list[gp.Var], program: Program) -> None:
        # All variables are bounded, so "infeasible or unbounded" is infeasible.
        if model.Status in (GRB.INFEASIBLE, GRB.INF_OR_UNBD):
            return
        if model.Status != GRB.OPTIMAL:
            status = _ENDINGS.get(model.Status, Status.ERROR)
            message = f"Gurobi ended with status {model.Status}"
            raise Stopped(status, "" if status is Status.TIMEOUT else message)
        # A solution found by presolve alone need not have passed through the callback.
        if model.ObjVal > len(self.tracker.club) + 0.5 and self._inspect(program, [v.X for v in x]):
            raise Stopped(Status.ERROR, "Gurobi's optimum breaks a lazy constraint")


def _expression(row: Row, x: list[gp.Var]) -> gp.LinExpr:
    return gp.LinExpr(row.coefficients(), [x[i] for i in row.variables()])
