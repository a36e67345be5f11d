"""Choosing a lesson, and a step's question, feedback and buttons."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from explorer import formats
from explorer.cache import Cache
from explorer.catalogue.expressions import parse
from explorer.lessons import reader
from explorer.lessons.exercises import MOST_NUMBERS, Exercise, exercise, random_number
from explorer.lessons.model import Lesson
from explorer.scenario.display import Display, LessonsPage
from explorer.scenario.settings import FORMAT
from explorer.scripts import python_code
from explorer.ui.kit import state, text, widgets
from explorer.ui.kit.text import Card

_BUILT_IN_EXERCISES = Cache.of_items(12)  # all tabs share them
_OUTCOMES = {
    "right": (":material/check:", "right"),
    "wrong": (":material/close:", "worth another try"),
    "open": (":material/remove:", "not answered"),
}


@dataclass(frozen=True)
class OwnLesson:
    lesson: Lesson
    packed: str  # for its link, unless it is too long


class OwnLessons(dict[str, OwnLesson]):
    """Those that a session has opened, by their names in links."""


def _go(**place: object) -> dict[str, object]:
    return {"answer": None, "lesson_position": None, "mutated": "no", **place}


def _next_exercise() -> int:
    return state.display().exercise % MOST_NUMBERS + 1


def start_of(lesson: str) -> dict[str, object]:
    own = state.memory(OwnLessons).get(lesson)
    which = {"lesson": lesson, "own_lesson": own.packed if own else "", "lesson_format": FORMAT}
    return _go(**which, step=1, exercise=1, right=(), wrong=())


def giving(found: Exercise) -> Callable[[int], None]:
    def give(answer: int) -> None:
        count(is_right=answer in found.right)
        state.change(answer=str(answer))

    return give


def count(*, is_right: bool) -> None:
    """Only a step's first answer counts towards the score."""
    display, score = state.display(), "right" if is_right else "wrong"
    if not _is_answered(display.step):
        state.change(**{score: (*state.get(score), display.step)})


def _is_answered(number: int) -> bool:
    return number in (*state.display().right, *state.display().wrong)


def keep_the_secret(lesson: Lesson) -> None:
    """A mystery is chosen at random, and its steps name the answers of those before them."""
    session, count = state.session(), len(lesson.steps)
    if not lesson.steps[0].is_mystery:
        return
    if session.display.exercise == 1:
        session.display = replace(session.display, exercise=random_number())
    first_open = next((n for n in range(1, count + 1) if not _is_answered(n)), count + 1)
    if session.display.step > first_open:
        session.display = replace(session.display, step=first_open, answer=None)


def enter_in_history() -> None:
    display = state.display()
    run = state.session().run
    run.step, run.on_return = f"{display.lesson}/{display.step}/{display.exercise}", _return_to


def _return_to(then: Display) -> None:
    """By Back or Forward. The score stays, unless the lesson is another."""
    score = ("right", "wrong") if then.lesson == state.display().lesson else ()
    names = [name for name in (*vars(LessonsPage()), "mutated") if name not in score]
    state.change(**{name: getattr(then, name) for name in names})


def current_exercise(lesson: Lesson) -> tuple[Exercise, int]:
    display = state.display()
    number, variation = display.step, (display.exercise - 1) % MOST_NUMBERS + 1
    step = lesson.steps[number - 1]
    key, session = (display.lesson, display.lesson_format, number, variation), state.session()
    cache = (
        session.recent
        if display.lesson in state.memory(OwnLessons) or step.is_mystery
        else _BUILT_IN_EXERCISES
    )
    return cache.get(key, lambda: exercise(step, variation)), number


def answer_given(found: Exercise) -> int | None:
    answer = state.display().answer
    possible = found.tree.branches if found.tree else range(len(found.step.choices))
    return next((option for option in possible if str(option) == answer), None)


def question(found: Exercise) -> None:
    if found.step.text:
        text.say(found.fill(found.step.text))
    text.verdict(found.fill(found.step.question))


def choices(found: Exercise, answer: int | None) -> None:
    for place, choice in enumerate(found.step.choices):
        icon = None
        if answer is not None and (place in found.right or place == answer):
            icon = ":material/check:" if place in found.right else ":material/close:"
        label = text.label(found.fill(choice.text))
        widgets.button(
            label,
            partial(giving(found), place),
            key=f"choice-{place}",
            icon=icon,
            width="stretch",
            wrap=True,
        )


def feedback(found: Exercise, answer: int) -> None:
    if found.tree:
        branch, who = found.tree.branches[answer], found.heirs(answer)
        why = f"That branch is inherited by {who}." * bool(who)
        if not found.small:
            why += f" A mutation there counts {formats.simple_fraction(branch.value)}."
    else:
        why = found.fill(found.step.choices[answer].feedback)
    with st.container(key="verdict"):  # on a phone, it stays at the foot of the screen
        if answer in found.right:
            text.success(f"Right. {why}")
        else:
            text.caution(f"Not quite. {why}")
    text.say(found.fill(found.step.explanation))


def navigation(lesson: Lesson, number: int, answered: bool) -> None:
    with st.container(horizontal=True):
        widgets.button("Previous step", _go(step=number - 1), disabled=number == 1)
        again = _go(exercise=_next_exercise())
        if lesson.steps[number - 1].challenge:
            widgets.button("Start again", again)
        elif not lesson.steps[number - 1].genotypes:
            widgets.button("Try another", again, help="The same step on a new ARG.")
        kind = "primary" if answered else "secondary"
        label = "Next step" if number < len(lesson.steps) else "See how you did"
        must_answer = lesson.steps[0].is_mystery and not _is_answered(number)
        widgets.button(label, _go(step=number + 1), type=kind, disabled=must_answer)


def score(lesson: Lesson) -> None:
    display, names = state.display(), list(reader.BUILT_IN)
    outcomes = [
        "right" if number in display.right else "wrong" if number in display.wrong else "open"
        for number in range(1, len(lesson.steps) + 1)
    ]
    text.heading("How you did")
    text.cards(Card("Right at the first try", f"{outcomes.count('right')} of {len(outcomes)}"))
    for number, (step, outcome) in enumerate(zip(lesson.steps, outcomes, strict=True), 1):
        icon, words = _OUTCOMES[outcome]
        label = text.label(f"{number}. {step.title} ({words})")
        # Whoever goes back to a step gets a new exercise.
        again = _go(step=number, exercise=display.exercise if step.is_mystery else _next_exercise())
        widgets.button(label, again, key=f"again-{number}", icon=icon, type="tertiary")
    with st.container(horizontal=True):
        widgets.button("Start again", start_of(display.lesson) | {"exercise": _next_exercise()})
        if display.lesson in names[:-1]:
            widgets.button(
                "Next lesson", start_of(names[names.index(display.lesson) + 1]), type="primary"
            )


def script(found: Exercise) -> str:
    code = parse(found.step.function, found.study.groups).code
    body = f"""
        stat = ex.additive({code})
        print("mean and sd:", stat.mean(arg), stat.variance(arg) ** 0.5)
    """
    drawn = ("populations", "graph", "time", "histogram")
    view = found.step.picture if found.step.picture in drawn else "trees"
    picture = python_code.drawing(view, found.tree.left if found.tree else None)
    if found.step.picture == "dna":
        picture = (
            f"ex.draw(stat, ex.mutate(arg, seed={found.study.scenario.seed}), view='dna').show()"
        )
    if found.small:
        return python_code.small_script(found.small, found.study, body, picture)
    return python_code.script(found.study, body, picture)
