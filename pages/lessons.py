"""Guided lessons: predict, then see."""

import streamlit as st

from explorer.ui import sharing, text
from explorer.views.lessons import pictures, steps

st.title("Can you predict what the ancestors will do?")
lesson = steps.choose_lesson()
exercise, number = steps.current_exercise(lesson)
answer = steps.answer_given(exercise)
text.say(f"{lesson.title}. {lesson.summary}")

words, picture = st.columns([2, 3], gap="large")
with words:
    text.heading(f"Step {number} of {len(lesson.steps)}: {exercise.step.title}")
    steps.question(exercise, answer)
    with st.container():
        if answer is not None:
            steps.feedback(exercise, answer)
    steps.navigation(lesson, number, answer is not None)
with picture:
    if answer is None:
        pictures.before(exercise)
    else:
        pictures.after(exercise, answer)

if answer is not None and exercise.step.picture != "covariance":
    sharing.python_for_this_view(lambda: steps.script(exercise))
