"""The note of the reading flags at the end of a certificate."""

import gzip
import shlex
from dataclasses import fields

import pytest

import wc2club
from wc2club.cli import main
from wc2club.graphs.load import as_graph
from wc2club.graphs.reading import Reading, ReadingOptions
from wc2club.graphs.reading_flags import as_flags

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

OTHER = "line 2: the certificate is for another graph"


@pytest.mark.parametrize("name", ["proof", "proof.gz"])
def test_the_flags_that_are_named_make_the_check_pass(name, tmp_path, capsys):
    table, proof = tmp_path / "ties.csv", tmp_path / name
    table.write_text("source,target,café size\na,b,3\nb,c,3\na,c,3\nc,d,-2\n", "utf-8")
    graph = as_graph(table, columns=("source", 2), weight="café size", min_weight=-1e-9)
    wc2club.solve(graph, "robust", 1, proof=proof)
    assert main(["check-proof", str(table), str(proof)]) == 1
    flags = capsys.readouterr().out.removeprefix(f"not proved: {OTHER}; it was made with ")
    assert flags == "--columns source,2 --weight 'café size' --min-weight=-1e-09\n"
    assert main(["check-proof", str(table), str(proof), *shlex.split(flags)]) == 0


def test_every_option_has_its_flag():
    assert {f.name for f in fields(Reading)} - {"attributes"} <= {*ReadingOptions.__annotations__}
    reading = Reading(missing=[0, 999], where="p<=0.05", split=";", mutual=True, nodes=[("a", 1)])
    assert as_flags(reading) == (
        "--missing 0 --missing 999 --split ';' --where 'p<=0.05' --mutual --nodes '<a list>'"
    )


def test_no_verdict_depends_on_the_note(tmp_path):
    plain, path = tmp_path / "plain", tmp_path / "noted"
    wc2club.solve(as_graph("lesmis"), "robust", 3, proof=plain)
    wc2club.solve("lesmis", "robust", 3, proof=path, min_weight=1)  # which keeps all edges
    proof, note = plain.read_bytes(), b'read-with "--min-weight 1"\n'
    assert path.read_bytes() == proof + note
    for tail, hint in [
        (b"", ""),
        (b'read-with "\\x"\n', ""),
        (b"end\n" * 100_000 + note, "; it was made with --min-weight 1"),
    ]:
        path.write_bytes(proof + tail)
        assert wc2club.check_proof("lesmis", path).optimal
        assert wc2club.check_proof("karate", path).failure == OTHER + hint
    assert "the same reading flags" in wc2club.check_proof("karate", path, min_weight=1).failure
    assert "names no reading flags" in wc2club.check_proof("lesmis", plain, min_weight=2).failure
    path.write_bytes(gzip.compress(path.read_bytes())[:-9])
    assert wc2club.check_proof("karate", path).failure.startswith(OTHER)
    path.write_bytes(proof.removesuffix(b"end\n") + note)
    assert not wc2club.check_proof("lesmis", path)
    path.write_bytes(proof + b'read-with "\\u001b[2J\\nproved"\n')
    assert wc2club.check_proof("karate", path).failure.isprintable()
