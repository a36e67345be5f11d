"""Guided lessons: predict, then see."""

import streamlit as st

from explorer.ui import sharing, text
from explorer.ui.views import lesson_pictures
from explorer.ui.views import lessons as view

st.title("Can you predict what the ancestors will do?")
lesson = view.choose_lesson()
exercise, number = view.current_exercise(lesson)
answer = view.answer_given(exercise)
text.say(f"{lesson.title}. {lesson.summary}")

words, picture = st.columns([2, 3], gap="large")
with words:
    text.heading(f"Step {number} of {len(lesson.steps)}: {exercise.step.title}")
    view.question(exercise, answer)
    with st.container():
        if answer is not None:
            view.feedback(exercise, answer)
    view.navigation(lesson, number, answer is not None)
with picture:
    if answer is None:
        lesson_pictures.before(exercise)
    else:
        lesson_pictures.after(exercise, answer)

if answer is not None and exercise.step.picture != "covariance":
    sharing.python_for_this_view(lambda: view.script(exercise))
