"""Mutated files give a sound graph or an InputError. WC2CLUB_FUZZ=100 runs 100 times as many."""

import gzip
import io
import os
import random
import runpy
import subprocess
import tarfile
import zipfile
from pathlib import Path

import pandas as pd
import pytest
from sanitizers import build_sanitized, needs_compiler

from wc2club import InputError
from wc2club.graphs.formats.read import FORMATS

HERE = Path(__file__).parent
SCALE = int(os.environ.get("WC2CLUB_FUZZ", "1"))
CLEAN = runpy.run_path(str(HERE / "test_formats.py"))
PIECES = [
    *(bytes([byte]) for byte in b'\n\r\t ,;"#%*[]<>(){-.019e\0\xff\xe9\x0c'),
    *(text.encode() for text in ("²", "٣", "\u2028", "\xa0", "\ufeff", "1e999", "source", "\n\n")),
    b"9" * 12,
    b"9" * 5000,
]


def tarred(content):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        member = tarfile.TarInfo("g/g.mtx")
        member.size = len(content)
        archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()[:1024]


FRAME = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "weight": [1.5, 2]})
SEEDS = {name: text.encode() for name, text in CLEAN["SAMPLES"].items()} | {
    "named.csv": b'Title\nid;From;To;w\n1;"a b";c;0,5\n2;c;d;1\n3;d;"a b";2\n',
    "named.txt": b'a b {}\nb "c d"\n(1, 2) a\n#x y\n',
    "frame.csv": b",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n",
    "hashed.txt": b'#id\tGene A\tGene B\tnote\n1\tx\ty\t"a\n2\ty\t-\tb\n3\ty\tz\t-\n',
    "r.txt": b'"from" "to"\n"1" "a" "b"\n"2" "b" NA\n"3" "a" "c"\n',
    "r.csv": b'"","V1","V2","V3"\n"1",NA,TRUE,0\n"2",1,NA,1\n"3",0,1,NA\n',
    "contacts.txt": b"".join(b"%d %d %d 3B\n" % (20 * v, 500 + v, 502 + v) for v in range(8)),
    "cytoscape.csv": b"interaction,name\npp,a (pp) b\npd,b (pd) c\n",
    "g.sif": b"a pp b c\nb pd c\nd\n",
    "g.adjlist": b"1 2 3\n2 3\n3\n",
    "g.g6": b">>graph6<<EzCW\n",
    "g.s6": b":KcA?gaeQHK@CSp|Gk`V\n",
    "g.tgf": b"1 a\n2 b\n#\n1 2\n",
    "g.parquet": FRAME.to_parquet(),
    "g.gz": gzip.compress(b"1 2\n2 3\n", mtime=0),
    "g.zip": CLEAN["zipped"]({"g.txt": "1 2\n2 3\n"}),
    "g.tar": tarred(b"1 2\n2 3\n"),
}


def mutate(data, rng):
    for _ in range(rng.randint(1, 4)):
        at = rng.randint(0, len(data))
        piece = rng.choice([b"", rng.choice(PIECES), data[rng.randint(0, len(data)) :][:15]])
        data = data[:at] + piece + data[at + rng.choice([0, 1, len(piece), 9, 999]) :]
    return data


@pytest.mark.parametrize("name", SEEDS)
def test_readers_survive_mutated_files(name, read):
    rng = random.Random(name)
    for _ in range(100 * SCALE):
        data, format = mutate(SEEDS[name], rng), rng.choice([None, None, rng.choice(FORMATS)])
        columns = rng.choice([None] * 6 + ["2,3", "source,3", (1, 2)])
        try:
            graph = read(data, rng.choice([name, "nameless"]), format, columns)
        except InputError:
            continue
        assert len(graph.labels) == graph.n, data
        if graph.n < 1000:
            arcs = [(u, v) for u in range(graph.n) for v in graph.neighbors(u)]
            assert arcs == sorted({(v, u) for u, v in arcs if u != v}), data
            assert len(set(graph.labels)) == graph.n, data


def test_the_workbook_reader_survives_mutated_sheets(read):
    FRAME.to_excel(file := io.BytesIO())
    with zipfile.ZipFile(file) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    rng, sizes = random.Random(1), set()
    for _ in range(40 * SCALE):
        part = rng.choice([name for name in parts if name.startswith("xl/")])
        try:
            sizes.add(read(CLEAN["zipped"](parts | {part: mutate(parts[part], rng)})).m)
        except InputError:
            sizes.add(None)
    assert {2, None} <= sizes <= {1, 2, 3, None}


@needs_compiler
@pytest.mark.sanitized
def test_compiled_parser_survives_under_sanitizers(tmp_path):
    program = build_sanitized("text", HERE / "fuzz_text.cpp", tmp_path)
    rounds = 4000 * SCALE
    done = subprocess.run([program, "1", str(rounds)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    # Each parser accepted some inputs and refused others.
    assert [rounds // 100 < int(count) < rounds for count in done.stdout.split()] == [True] * 3
