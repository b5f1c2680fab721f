"""Ending a read early. Readers pass checkpoints, at which the watcher's check may raise."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import chain, islice
from typing import TypeVar

from wc2club.core import _text

_Item = TypeVar("_Item")
_CHECK: ContextVar[Callable[[], object] | None] = ContextVar("check", default=None)


@contextmanager
def watched(check: Callable[[], object]) -> Iterator[None]:
    """Call `check` at each checkpoint of this thread. Whatever it raises ends the read."""
    token = _CHECK.set(check)
    try:
        yield
    finally:
        _CHECK.reset(token)


def checkpoint() -> None:
    if check := _CHECK.get():
        check()


def batches(items: Iterable[_Item], size: int = 4096) -> Iterator[list[_Item]]:
    """The items in lists of at most `size`, with a checkpoint before each."""
    rest = iter(items)
    while batch := list(islice(rest, size)):
        checkpoint()
        yield batch


def paced(items: Iterable[_Item]) -> Iterator[_Item]:
    """The same items, with checkpoints between them. It reads ahead."""
    return chain.from_iterable(batches(items))


_text.set_checkpoint(checkpoint)
