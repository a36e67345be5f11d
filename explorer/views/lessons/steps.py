"""Choosing a lesson, and a step's question, feedback and buttons."""

import streamlit as st

from explorer import formats
from explorer.errors import ExplorerError
from explorer.lessons import reader
from explorer.lessons.exercises import Exercise, exercise
from explorer.lessons.model import Lesson
from explorer.scenario import scripts
from explorer.scenario.expressions import parse
from explorer.scenario.uploads import file_name
from explorer.ui import state, text, widgets

_MOST_OWN = 10


def _go(**place: object) -> dict[str, object]:
    return {"answer": None, **place}


def choose_lesson() -> Lesson:
    session, name = state.session(), state.view().lesson
    lessons = {key: reader.built_in(key) for key in reader.BUILT_IN} | session.lessons
    titles = {key: f"{i}. {lesson.title}" for i, (key, lesson) in enumerate(lessons.items(), 1)}
    if name not in lessons:
        titles[name] = "A lesson that is not here"
    with st.sidebar:
        widgets.choice(
            "Lesson",
            "lesson",
            name,
            {key: text.label(title) for key, title in titles.items()},
            lambda key: state.change(**_go(lesson=key, step=1, exercise=1)),
            widget=st.radio,
        )
        with (
            section := widgets.folded("Your own lesson", "own-lesson", expanded=name not in lessons)
        ):
            if section.open:
                widgets.upload("Open a lesson file", "lesson", _take, max_upload_size=1)
                example = reader.BUILT_IN["paths"].read_bytes()
                st.download_button("Download an example", example, "lesson.yaml", on_click="ignore")
    if name not in lessons:
        raise ExplorerError(
            "This link is to a lesson that is not built in. Open its file in the sidebar, or "
            "choose another lesson."
        )
    return lessons[name]


def _take(content: bytes, name: str) -> None:
    file = file_name(content, name)
    lesson = reader.read_and_try(content, file.name)
    session, key = state.session(), f"own-{file.digest}"
    session.lessons = dict([*session.lessons.items(), (key, lesson)][-_MOST_OWN:])
    state.change(**({} if key == session.view.lesson else _go(lesson=key, step=1, exercise=1)))


def current_exercise(lesson: Lesson) -> tuple[Exercise, int]:
    view = state.view()
    number, variation = min(view.step, len(lesson.steps)), (view.exercise - 1) % 10**7 + 1
    step = lesson.steps[number - 1]
    key = (view.lesson, number, variation)
    return state.session().recent.get(key, lambda: exercise(step, variation)), number


def answer_given(found: Exercise) -> int | None:
    answer = state.view().answer
    possible = found.tree.branches if found.tree else range(len(found.step.choices))
    return next((option for option in possible if str(option) == answer), None)


def question(found: Exercise, answer: int | None) -> None:
    if found.step.text:
        text.say(found.fill(found.step.text))
    text.verdict(found.fill(found.step.question))
    for place, choice in enumerate(found.step.choices):
        icon = None
        if answer is not None and (place in found.right or place == answer):
            icon = ":material/check:" if place in found.right else ":material/close:"
        label = text.label(found.fill(choice.text))
        widgets.button(
            label, {"answer": str(place)}, key=f"choice-{place}", icon=icon, width="stretch"
        )


def feedback(found: Exercise, answer: int) -> None:
    if found.tree:
        branch = found.tree.branches[answer]
        shares = ", ".join(
            f"{k} of {len(found.study.groups[name])} in {name}"
            for name, k in branch.inheriting.items()
        )
        why = f"A mutation there is inherited by {shares}, and " if shares else "A mutation there "
        why += f"counts {formats.simple_fraction(branch.value)}."
    else:
        why = found.fill(found.step.choices[answer].feedback)
    if answer in found.right:
        text.success(f"Right. {why}")
    else:
        text.caution(f"Not quite. {why}")
    text.say(found.fill(found.step.explanation))


def navigation(lesson: Lesson, number: int, answered: bool) -> None:
    view, names = state.view(), list(reader.BUILT_IN)
    with st.container(horizontal=True):
        widgets.button("Back", _go(step=number - 1), disabled=number == 1)
        widgets.button(
            "Try another",
            _go(exercise=view.exercise % 10**7 + 1),
            help="The same step on a new ARG.",
        )
        kind = "primary" if answered else "secondary"
        if number < len(lesson.steps):
            widgets.button("Next step", _go(step=number + 1), type=kind)
        elif view.lesson in names[:-1]:
            widgets.button(
                "Next lesson", _go(lesson=names[names.index(view.lesson) + 1], step=1), type=kind
            )


def script(found: Exercise) -> str:
    code = parse(found.step.function, found.study.groups).code
    body = f"""
        stat = ex.additive({code})
        print("mean and sd:", stat.mean(arg), stat.variance(arg) ** 0.5)
    """
    view = found.step.picture if found.step.picture in ("time", "histogram") else "trees"
    return scripts.script(
        found.study, body, scripts.drawing(view, found.tree.left if found.tree else None)
    )
