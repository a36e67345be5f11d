import pytest

import explorer as ex
from explorer.lessons.reader import read_lesson

LESSON = """format: 4
title: A lesson
steps:
  - title: One
    values: {m: {measure: mean}}
    question: Which?
    choices:
      - {text: Low, right_when: always, feedback: Yes}
      - {text: High, right_when: never, feedback: No}
    explanation: Because.
"""


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Which?", "{m} is what?", "line 6: .* starts with a value in braces"),
        ("Because.", "{m}, of course.", "line 10: .* starts with a value in braces"),
        ("Which?", "{m}", "line 6: .* starts with a brace"),
        ("text: Low", "text: About {m}", "line 8: .* inside braces holds a value"),
        ("text: Low", "text: {m} or so", "line 8: .* inside braces holds a value"),
        ("feedback: No", "feedback: It is {m}.", "line 9: .* inside braces holds a value"),
        ("text: Low", "text: {m}", "line 8: .* starts with a brace"),
        ("feedback: No", "feedback: No, sorry", "line 9: .* a text with a comma"),
        ("feedback: No", "feedback: No: sorry", "line 9: .* inside braces has a colon"),
        ("Which?", "Think: which?", "line 6: .* has a colon"),
        ("Which?", "*Which*?", "line 6: .* starts with a sign"),
        ("Which?", "`f4` is?", "line 6: .* starts with a sign"),
        ("Which?", "> 0 or not?", "line 6: .* starts with a sign"),
        ("Which?", "[X↔Y] is what?", "line 6: .* starts with a bracket"),
        ("Which?", '"Blue" means?', "line 6: .* after a closing quote"),
        ("Which?", '"Which?', "line 6: .* quote is opened"),
        ("Which?", r'"\mu is?"', "line 6: .* backslash"),
        ("feedback: Yes}", "feedback: Yes", "line 8: .* bracket is opened"),
        ("format: 4", "```yaml\nformat: 4", "line 1: .* Markdown fence"),
        ("question: ", "question:\u00a0", "line 6: .* no-break space"),
        ("    question", "\tquestion", "line 6: .* a tab"),
        ("    question", "   question", "line 6: .* indented like"),
        ("question: ", "question:", "line 6: .* space is missing"),
        ("Because.", "Because.\n    title: Two", "line 11: “title” is given twice"),
    ],
)
def test_a_slip_gets_its_line_and_a_sentence(old, new, words):
    read_lesson(LESSON.encode(), "own.yaml")
    with pytest.raises(ex.ExplorerError, match=words):
        read_lesson(LESSON.replace(old, new).encode(), "own.yaml")


def test_the_lines_of_a_folded_block_are_joined_by_spaces_alone():
    text = LESSON.replace("Because.", ">-\n      One line\n      and another.")
    (step,) = read_lesson(text.encode(), "lesson.yaml").steps
    assert step.explanation == "One line and another."
