"""Figure 1: f4 as a sum over trees, and as a sum over ancestors."""

import streamlit as st

from explorer import f4
from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import breakdowns, caveats, chromosome, results
from explorer.ui.shell import sharing, sidebar
from explorer.views import figure1
from explorer.views.f4 import python

st.title("Which ancestors is f₄ made of?")

if state.scenario().source == "pedigree":
    with state.sidebar():
        widgets.button("Back to the paper's pedigree", {"source": "archaic"}, width="stretch")
    sidebar.show(chromosome.PER_TREE)
    study = state.study()
    stat = f4(*study.groups.values())
    text.say(
        "A mutation in a blue ancestor raises f₄(X,Y;U,V), and one in a red ancestor lowers it."
    )
    chromosome.group_key(study, "f₄")
    chromosome.show(study, stat.chi, "f₄", height=250)
    caveats.show(study)
    breakdowns.by_ancestor(study, stat.chi, "f₄")
    results.side_by_side(study, stat, "f₄")
    sharing.python_for_this_view(lambda: python.script(study, stat, over_args=False))
else:
    figure1.controls()
    with state.sidebar():
        widgets.button("Simulate a pedigree instead", {"source": "pedigree"}, width="stretch")
    figure = figure1.Figure1(state.display())
    figure1.introduction()
    picture, numbers = st.columns([2.9, 1], gap="small")
    with picture:
        figure1.panels(figure)
    with numbers:
        figure1.sums(figure)
        figure1.key()
        figure1.mutate(figure)
        figure1.selection(figure)
    text.fine_print(
        "f₄ averages (x − y)(u − v) over the bases, a letter being 1 where that chromosome "
        "carries a mutation. After Figure 1 of Ralph (2019), on a pedigree made to give its "
        "numbers. The paper's caption gives 10μ, which is the sum before it is "
        "divided by the ten bases."
    )
    sharing.python_for_this_view(lambda: figure1.script(figure))
