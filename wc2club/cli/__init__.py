"""Private: the `wc2club` command."""

import argparse
import os
import sys
from collections.abc import Sequence
from itertools import takewhile

from wc2club.cli import graph, report, solve, sweep, verify
from wc2club.problem import InputError
from wc2club.spelling import print_any_text
from wc2club.version import VERSION

_FIRST = "--help --format --model"
_READING = "--sheet --two-mode --min-weight --weight"
#: The flags of each release, oldest first. A newer flag takes no abbreviation from an older one.
_RELEASED_FLAGS = {
    "solve": (
        f"{_FIRST} --solver --time-limit --threads --containing --json --output --plot",
        "--columns --count --min-size --table",
        f"{_READING} --ties --all --each --proof",
    ),
    "verify": (_FIRST, "--columns", _READING),
    "info": (f"--help --format --columns --json {_READING}",),
    "check-proof": (f"--help --format --columns {_READING}",),
}


def _spell_out(words: Sequence[str]) -> list[str]:
    spelt = list(words)
    for i, word in enumerate(takewhile("--".__ne__, words)):
        start, equals, value = word.partition("=")
        for flags in _RELEASED_FLAGS.get(words[0], ()) if start.startswith("--") else ():
            if found := [flag for flag in flags.split() if flag.startswith(start)]:
                spelt[i] = word if found[1:] else found[0] + equals + value
                break
    return spelt


def main(argv: Sequence[str] | None = None) -> int:
    print_any_text()
    parser = argparse.ArgumentParser(
        prog="wc2club", description="Find largest well-connected 2-clubs and s-clubs, exactly."
    )
    parser.add_argument("--version", action="version", version=f"wc2club {VERSION}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for commands in (solve, verify, graph, sweep, report):
        commands.add_parsers(subparsers)
    args = parser.parse_args(_spell_out(sys.argv[1:] if argv is None else argv))
    try:
        code = int(args.run(args))
        sys.stdout.flush()
        return code
    except BrokenPipeError:
        # The reader has left, as `head` does; keep the final flush from failing again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (InputError, OSError) as error:
        print(f"wc2club: error: {error}", file=sys.stderr)
        return 2
    except MemoryError:
        print("wc2club: error: out of memory", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("wc2club: interrupted", file=sys.stderr)
        return 130
