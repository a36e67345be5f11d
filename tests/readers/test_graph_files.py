"""Graphs from and for ADMIXTOOLS 2 and qpGraph, and shapes from Newick and Demes."""

from itertools import combinations

import pytest

import explorer as ex
from explorer.graphs.shapes import shape_of
from explorer.locations import ASSETS
from tests.graphs.histories import graph_of, random_graph

MIXED = graph_of("r>O r>n n>a n>b a>A b>B a>m b>m m>M")
TYPED = """# as people type it
admix m a b 70 30
root\tr
label O o
label A pa
label B pb
label M pm   # the mixture
edge e1 r o
edge e2 r n
edge e3 n a
edge e4 n b
edge e5 a pa
edge e6 b pb
edge e7 m pm
"""
WRITTEN = """vertex r 0
vertex o 0
vertex n 0
label o O
label pa A
label pb B
label pm M
ledge e1 r o 0.01
redge e2 r n 0.01
ledge e3 n a 0.002
redge e4 n b 0.003
ledge e5 a pa 0.001
ledge e6 b pb 0.004
ledge e7 m pm 0.000
admix m a b 0.700 0.300
"""
ROWS = [f"{parent} {child}" for parent, child in MIXED.edges]


def load(text, folder):
    (folder / "any.txt").write_bytes(text.encode())
    return ex.load_graph(folder / "any.txt")


def key(graph):
    return shape_of(graph, sorted(graph.leaves)).key, sorted(graph.leaves)


@pytest.mark.parametrize(
    "text",
    [
        TYPED,
        "\ufeff" + TYPED.replace("\n", "\r\n"),
        WRITTEN,
        "\n".join(["from to", *ROWS]).replace(" ", "\t"),
        "\n".join(["from to", *ROWS]).replace(" ", ","),
        "\n".join(ROWS),
        '"from" "to"\n' + "\n".join(f'"{i}" "{a}" "{b}"' for i, (a, b) in enumerate(MIXED.edges)),
        "to;type;from\n" + "\n".join(f"{b};edge;{a}" for a, b in MIXED.edges),
    ],
)
def test_each_style_gives_the_same_shape(text, tmp_path):
    assert key(load(text, tmp_path)) == key(MIXED)


def test_weights_are_scaled_and_lengths_are_kept(tmp_path):
    assert load(TYPED, tmp_path).fractions == pytest.approx({("a", "m"): 0.7, ("b", "m"): 0.3})
    assert load(WRITTEN, tmp_path).expected(ex.f2, "A", "B") == pytest.approx(0.01)


def test_a_labelled_root_is_a_population(tmp_path):
    text = "root r\nlabel O r\nlabel A a\nlabel B b\nedge x r n\nedge y n a\nedge z n b"
    assert sorted(load(text, tmp_path).leaves) == ["A", "B", "O"]


@pytest.mark.parametrize("ending", ["tsv", "graph"])
@pytest.mark.parametrize("seed", range(5))
def test_what_is_saved_reads_back_with_the_same_statistics(seed, ending, tmp_path):
    graph = random_graph(seed, 5, seed % 4)
    graph.save(path := tmp_path / f"saved.{ending}")
    for pair in combinations(graph.leaves, 2):
        found = ex.load_graph(path).expected(ex.f2, *pair)
        assert found == pytest.approx(graph.expected(ex.f2, *pair), rel=1e-12)
    MIXED.save(path)
    assert ex.load_graph(path) == MIXED


def test_newick_and_demes_give_a_shape(tmp_path):
    tree = graph_of("r>a r>C r>D a>A a>B")
    assert key(load("((A,B),C,D);", tmp_path)) == key(load("((A:1,B:1):1,(C,D));", tmp_path))
    assert key(load("((A,B),C,D);", tmp_path)) == key(tree)
    graph = ex.load_graph(ASSETS / "seven-populations.yaml")
    assert (len(graph.leaves), sorted(graph.fractions.values())) == (7, pytest.approx([0.3, 0.7]))


def test_bounds_are_not_held_and_it_says_so(tmp_path):
    with pytest.warns(ex.ExplorerWarning, match="a fit here frees all"):
        load("from,to,lower,upper\nr,A,0.1,NA\nr,B,NA,NA", tmp_path)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("# nothing", "only comments"),
        (TYPED.replace("edge e3", "egde e3"), "Line 10 starts with “egde”"),
        (TYPED.replace("70 30", "70"), "Line 2 should read"),
        (TYPED.replace("70 30", "70 x"), "line 2, “x” is not a number"),
        (TYPED.replace("root\tr", "root n"), "makes “n” the root"),
        (TYPED.replace("label B pb", "label B px"), "Line 6 labels"),
        (TYPED + "edge e8 pm n", "has a circle"),
        (TYPED + "edge e8 n m", "“m” has 3 parents"),
        ("from,to\nr,A\ns,B", "“r” and “s” have no parent"),
        ("from,to\nr,A\nr,", "Row 3 needs a name"),
        ("(A,B);(A,C);", "2 trees"),
        ("Dear colleague\nHere is the graph\nBest wishes to you", "not a graph"),
    ],
)
def test_a_fault_is_named(text, words, tmp_path):
    with pytest.raises(ex.ExplorerError, match=words):
        load(text, tmp_path)


def test_an_unknown_ending_is_refused(tmp_path):
    with pytest.raises(ex.ExplorerError, match=r"must end in \.tsv"):
        MIXED.save(tmp_path / "graph.png")
