"""Choosing a lesson, and a step's question, feedback and buttons."""

from functools import partial

import streamlit as st

from explorer import formats
from explorer.cache import Cache
from explorer.lessons import reader
from explorer.lessons.exercises import Exercise, exercise
from explorer.lessons.model import Lesson
from explorer.scenario import python_code
from explorer.scenario.expressions import parse
from explorer.scenario.settings import FORMAT
from explorer.ui.kit import state, text, widgets
from explorer.ui.kit.text import Card

_BUILT_IN_EXERCISES = Cache.of_items(12)  # all tabs share them
_OUTCOMES = {
    "right": (":material/check:", "right"),
    "wrong": (":material/close:", "worth another try"),
    "open": (":material/remove:", "not answered"),
}


def _go(**place: object) -> dict[str, object]:
    return {"answer": None, "lesson_position": None, "mutated": "no", **place}


def start_of(lesson: str) -> dict[str, object]:
    own = state.session().lessons.get(lesson)
    which = {"lesson": lesson, "own_lesson": own.packed if own else "", "lesson_format": FORMAT}
    return _go(**which, step=1, exercise=1, right=(), wrong=())


def give(found: Exercise, answer: int) -> None:
    count(is_right=answer in found.right)
    state.change(answer=str(answer))


def count(*, is_right: bool) -> None:
    """Only a step's first answer counts towards the score."""
    display, score = state.display(), "right" if is_right else "wrong"
    if display.step not in (*display.right, *display.wrong):
        state.change(**{score: (*state.get(score), display.step)})


def enter_in_history() -> None:
    display = state.display()
    state.session().run.step = f"{display.lesson}/{display.step}/{display.exercise}"


def current_exercise(lesson: Lesson) -> tuple[Exercise, int]:
    display = state.display()
    number, variation = display.step, (display.exercise - 1) % 10**7 + 1
    step = lesson.steps[number - 1]
    key, session = (display.lesson, display.lesson_format, number, variation), state.session()
    cache = session.recent if display.lesson in session.lessons else _BUILT_IN_EXERCISES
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
            partial(give, found, place),
            key=f"choice-{place}",
            icon=icon,
            width="stretch",
            wrap=True,
        )


def feedback(found: Exercise, answer: int) -> None:
    if found.tree:
        branch, groups = found.tree.branches[answer], found.study.groups
        heirs = [
            name if len(groups[name]) == 1 else f"{k} of the {len(groups[name])} in {name}"
            for name, k in branch.inheriting.items()
            if k
        ]
        others = "none of " + formats.joined([*branch.inheriting]) if branch.inheriting else ""
        who = formats.joined(heirs) or others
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
    display = state.display()
    with st.container(horizontal=True):
        widgets.button("Previous step", _go(step=number - 1), disabled=number == 1)
        again = _go(exercise=display.exercise % 10**7 + 1)
        if lesson.steps[number - 1].challenge:
            widgets.button("Start again", again)
        elif not lesson.steps[number - 1].genotypes:
            widgets.button("Try another", again, help="The same step on a new ARG.")
        kind = "primary" if answered else "secondary"
        label = "Next step" if number < len(lesson.steps) else "See how you did"
        widgets.button(label, _go(step=number + 1), type=kind)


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
        again = _go(step=number, exercise=display.exercise % 10**7 + 1)
        widgets.button(label, again, key=f"again-{number}", icon=icon, type="tertiary")
    with st.container(horizontal=True):
        widgets.button(
            "Start again", start_of(display.lesson) | {"exercise": display.exercise % 10**7 + 1}
        )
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
