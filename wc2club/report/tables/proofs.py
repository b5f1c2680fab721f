"""The certificate of each optimum, in a sweep with `proofs: true`."""

from wc2club.report.analysis.collate import Collated
from wc2club.report.tables.entries import by_instance, size_entry
from wc2club.report.tables.table import Column, Table, row_of


def proofs_tables(results: Collated) -> list[Table]:
    rows = []
    for instance, proof in results.proofs.items():
        costs = proof.write_seconds, proof.check_seconds, proof.file_bytes
        rows.append(row_of(size_entry(results, instance), proof.status, *costs))
    columns = [
        Column("size", "size"),
        Column("proof", "certificate", left=True),
        Column("write_seconds", "writing", "time (s)"),
        Column("check_seconds", "checking", "time (s)"),
        Column("bytes", "bytes"),
    ]
    caption = "The certificate of each optimum, with the size of its compressed file."
    table = Table("proofs", "Certificates", caption, columns, [rows], long=True)
    return [by_instance(results, table, results.proofs)] if rows else []
