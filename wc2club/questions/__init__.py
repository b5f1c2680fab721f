"""Private: what can be asked of a graph. Each question is one module, and one entry here."""

from collections.abc import Iterable
from typing import Any

from wc2club.problem import Result
from wc2club.questions.all_largest import AllLargest
from wc2club.questions.base import AnyQuestion
from wc2club.questions.chance import Chance
from wc2club.questions.disjoint import Disjoint
from wc2club.questions.each import Each
from wc2club.questions.groups import Groups
from wc2club.questions.largest import Largest
from wc2club.questions.partition import FewestClubs
from wc2club.questions.ties import Ties

#: The first is asked unless a flag asks another.
QUESTIONS: tuple[type[AnyQuestion], ...] = (
    Largest,
    Ties,
    AllLargest,
    Each,
    Disjoint,
    Groups,
    Chance,
    FewestClubs,
)


def question_of(found: Any) -> tuple[AnyQuestion, list[Any]]:
    """The question that a call of the library has answered with this, and its results as a list.

    A `Result` outside a list is one club. Any other finding names its question. Results of mixed
    origin are taken for disjoint clubs.
    """
    is_alone = not isinstance(found, Iterable)
    results = [found] if is_alone else list(found)
    kind: type[AnyQuestion]
    is_one_club = len(results) == 1 and isinstance(results[0], Result)
    if is_one_club and results[0].always is not None:
        kind = Ties
    elif is_one_club and is_alone:
        kind = Largest
    else:
        names = {result._question for result in results}
        kind = next((each for each in QUESTIONS if names == {each.__name__}), Disjoint)
    return kind([result.problem for result in results[:1]]), results
