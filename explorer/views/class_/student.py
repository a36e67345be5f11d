"""A student's phone: the lecturer's step, one answer to it, and in the end the verdict."""

from functools import partial

import streamlit as st

from explorer.lessons.classroom import Poll
from explorer.lessons.exercises import Exercise
from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import challenge
from explorer.ui.server import launch
from explorer.views.class_ import following, who
from explorer.views.lessons import pictures, steps
from explorer.views.lessons.challenge_step import Board


def show() -> None:
    classroom, voter = launch.current.classroom, who.voter()

    def note_present() -> str:
        classroom.note_present(voter)
        return ""

    following.follow("student", classroom.place, note_present)
    if not classroom.is_open:
        text.say(
            "No class is running, and this page will join one by itself when it starts. To start "
            "one, run “arg-explorer --share”, and open the lecturer's link that it prints."
        )
    elif (poll := classroom.poll) is None:
        text.say(
            "You have joined. The next question will appear here, and your answers are anonymous."
        )
    else:
        again = ", second vote" * (len(poll.rounds) > 1)
        text.heading(f"Step {poll.number} of {len(poll.lesson.steps)}{again}: {poll.step.title}")
        _question(poll, poll.exercise, voter) if poll.exercise else _challenge(poll, voter)


def _given(poll: Poll, voter: str) -> str | None:
    return poll.rounds[-1].answers.get(voter)


def _status(poll: Poll, voter: str) -> None:
    with st.container(key="verdict"):  # on a phone, it stays at the foot of the screen
        if (given := _given(poll, voter)) is not None:
            solved = "Solved. " * (poll.exercise is None and given in poll.right)
            text.success(f"{solved}Your answer is in.")
        elif poll.stage != "voting":
            text.caution("The vote has closed.")


def _question(poll: Poll, found: Exercise, voter: str) -> None:
    given, asked_in = _given(poll, voter), poll.rounds[-1]
    can_vote, send = (
        given is None and poll.stage == "voting",
        partial(launch.current.classroom.vote, asked_in, voter),
    )
    steps.question(found)
    if state.screen().narrow:  # the picture is on the projector too
        reply, picture = st.container(), st.container()
    else:
        reply, picture = st.columns([1, 2.3], gap="medium")
    with reply:
        if found.tree:
            # A finger can slip, so a branch is chosen first and sent afterwards.
            chosen = given or (draft if (draft := who.draft(poll)) in poll.options else None)
            if can_vote:
                with st.container(key="send"):
                    label, key = (
                        "Send this branch" if chosen else "Tap a branch",
                        f"send-{asked_in.name}",
                    )
                    widgets.button(
                        label,
                        partial(send, chosen or ""),
                        key=key,
                        type="primary",
                        width="stretch",
                        disabled=not chosen,
                    )
        else:
            for answer, words in poll.options.items():
                widgets.button(
                    text.label(words),
                    partial(send, answer),
                    key=f"vote-{asked_in.name}-{answer}",
                    icon=":material/check:"
                    if poll.stage == "answer" and answer in poll.right
                    else None,
                    type="primary" if answer == given else "secondary",
                    disabled=not can_vote and answer != given,
                    width="stretch",
                    wrap=True,
                )
        if poll.stage != "answer":
            _status(poll, voter)
        elif given is None:
            text.say(found.fill(found.step.explanation))
        else:
            steps.feedback(found, int(given))
    with picture:
        if found.tree:
            tap = partial(who.keep_draft, poll) if can_vote else None
            pictures.one_tree(
                found, tap, int(chosen) if chosen else None, coloured=poll.stage == "answer"
            )
        else:
            pictures.before(found)


def _challenge(poll: Poll, voter: str) -> None:
    """Its first solution is the answer."""
    send = partial(launch.current.classroom.vote, asked_in := poll.rounds[-1], voter)

    def keep(board: Board) -> None:
        who.keep_draft(poll, board.written)
        if board.attempt.is_solved and poll.stage == "voting":
            send("within" if board.is_within_moves else "beyond")

    board = Board.read(poll.step, who.draft(poll), keep)
    challenge.task(board.attempt, len(board.moves))
    board.trees()
    board.total()
    with st.container(horizontal=True, vertical_alignment="center"):
        board.undo_button()
        challenge.hint(board.attempt)
        if poll.stage == "voting" and _given(poll, voter) is None:
            widgets.button("Give up", partial(send, "unsolved"), key=f"give-up-{asked_in.name}")
    if poll.stage == "answer" and board.attempt.is_solved:
        challenge.show(board.attempt, len(board.moves))
    else:
        _status(poll, voter)
