"""The checker under the address and undefined-behaviour sanitizers, on damaged certificates."""

import random
import subprocess
from pathlib import Path

import pytest
from proofs.certificates import larger_case, spoil, text, tiny_case, written
from sanitizers import build_sanitized, needs_compiler
from solvers.trials import convert

pytestmark = [needs_compiler, pytest.mark.sanitized]

_SCRAPS = [b"\n", b" ", b"\r", b"\0", b"\xff", b"-1", b"0", b"9" * 18, b"9" * 19, b"2147483648"]
_SCRAPS += [b"\nbranch 0", b"\nend", b"\nall", b"\ncut 0", b"\nhelp 1", b"\nclass", b"x" * 100]


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data) + 1)
        new = rng.choice([rng.choice(_SCRAPS), rng.randbytes(1), data[rng.randrange(at + 1) : at]])
        data = data[:at] + new[:200] + data[at + rng.choice([0, 0, 1, 3, len(data)]) :]
    return data


def test_the_checker_is_clean_on_any_file(tmp_path):
    program = build_sanitized("check", Path(__file__).with_name("check_driver.cpp"), tmp_path)
    rng, questions, intact = random.Random(1), [], []
    for graph, problem, size in [*map(tiny_case, range(600)), *map(larger_case, range(108))]:
        graph = convert(graph)
        lines = written(graph, problem, size, eager=True)
        files = [text(lines).encode()]
        files += [text(spoil(lines, graph.n, rng)).encode() for _ in range(4)]
        files += [damaged(files[0], rng) for _ in range(12)]
        for line, place in (2, 1), (2, 2), (5, 1):
            huge = [list(each) for each in lines]
            huge[line][place] = rng.choice([0, 2**31, 10**18 - 1])
            files.append(text(huge).encode())
        intact.append(len(questions))
        numbers = " ".join(map(str, [graph.n, *graph.offsets, *graph.targets]))
        questions += [f"{numbers} {len(file)}\n".encode() + file + b"\n" for file in files]
    done = subprocess.run([program], input=b"".join(questions), capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    answers = done.stdout.split()
    assert len(answers) == len(questions)
    assert {answers[i] for i in intact} == {b"1"}
    assert answers.count(b"0") > len(answers) / 3
