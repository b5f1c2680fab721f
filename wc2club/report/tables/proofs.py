"""The certificate of each optimum, in a sweep with `proofs: true`."""

from __future__ import annotations

from wc2club.report.analysis.collate import Collated
from wc2club.report.tables.entries import (
    count_entry,
    instance_columns,
    instance_entries,
    name_entry,
    number_entry,
    size_entry,
)
from wc2club.report.tables.table import Column, Entry, Row, Table


def proofs_tables(results: Collated) -> list[Table]:
    blocks: dict[str, list[Row]] = {}
    for instance, proof in results.proofs.items():
        times = (proof.write_seconds, proof.check_seconds)
        blocks.setdefault(instance.graph, []).append(
            [
                *instance_entries(instance),
                size_entry(results, instance),
                name_entry(proof.status),
                *(Entry(None) if seconds is None else number_entry(seconds) for seconds in times),
                Entry(None) if proof.file_bytes is None else count_entry(proof.file_bytes),
            ]
        )
    columns = [
        *instance_columns(results),
        Column("size", "size"),
        Column("proof", "certificate", left=True),
        Column("write_seconds", "writing", "time (s)"),
        Column("check_seconds", "checking", "time (s)"),
        Column("bytes", "bytes"),
    ]
    caption = "The certificate of each optimum, with the size of its compressed file."
    table = Table("proofs", "Certificates", caption, columns, list(blocks.values()), long=True)
    return [table] if blocks else []
