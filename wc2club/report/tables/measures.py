"""Memory or a statistic, per instance and solver."""

from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.measures import Measure
from wc2club.report.instance import Instance
from wc2club.report.tables import entries
from wc2club.report.tables.table import Column, Entry, Mark, Table
from wc2club.report.text import significant

_STOPPED = Mark("*", "the run did not finish, so this is the figure up to its end")


def measure_table(results: Collated, measure: Measure) -> Table:
    # In a title, a dollar sign would start mathematics.
    label = measure.label.replace("$", " ")
    columns = [Column(f"{name}_value", name, label, literal=True) for name in measure.values]
    whole = all(value % 1 == 0 for each in measure.values.values() for value in each.values())
    rows = {
        i: [_entry(results, name, i, own.get(i), whole) for name, own in measure.values.items()]
        for i in results.runs
        if any(i in own for own in measure.values.values())
    }
    if measure.name == "memory":
        title, caption = "Peak memory", "Peak memory of the whole process, in megabytes."
    else:
        title, caption = f"Statistic {label}", f"The statistic {label}, as each solver counts it."
    if results.repeated:
        caption += " Figures are medians of the repetitions."
    table = Table(measure.name, title, caption, columns, [list(rows.values())])
    return entries.by_instance(results, table, rows)


def _entry(
    results: Collated, solver: str, instance: Instance, value: float | None, whole: bool
) -> Entry:
    cell = results.cell(solver, instance)
    if cell is None:
        return entries.NOT_RUN
    if value is None:
        return entries.NOT_REPORTED if cell.answered else entries.UNSOLVED[cell.status]
    note, marks = ("", ()) if cell.answered else (_STOPPED.sign, (_STOPPED,))
    text = f"{value:,.0f}" if whole else significant(value) if value > 1e-5 else f"{value:.3g}"
    return Entry(value, text, note, marks=marks)
