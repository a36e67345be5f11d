"""Every view of every page: at its defaults, with every source, and at extreme settings."""

import contextlib
import io
import json
import random
import re
import warnings
from unittest import mock

import plotly.graph_objects as go
import pytest

from explorer.genealogy.calls_from_trees import as_vcf
from explorer.scenario.source_kinds import SOURCE_KINDS
from explorer.studies import genotype_sets
from explorer.ui.shell import sharing
from tests import examples
from tests.ui.rendering import SYNONYM, VIEWS, render, tree_file

every_view = pytest.mark.parametrize(("route", "view"), VIEWS, ids=lambda v: str(v)[-20:])
FEW = {"replicates": 50, "repeats": 20}
SHORT = {} if examples.EVERY_CASE else {"length": "200 kb"}
EXTREMES = {
    "one sample a group": {"X": "#0", "Y": "#2", "U": "#4", "V": "#6"},
    "one tree": {"recombination_rate": 0},
    "no mutation": {"mutation_rate": 0, "figure_rate": 0},
    "one window": {"windows": "count:1"},
    "one base": {"region": "500-501"},
    "one base in all": {"length": 1},
    "the same group twice": {"X": "African", "Y": "African"},
    "one sample everywhere": {"X": "#1", "Y": "#1", "U": "#1", "V": "#1"},
    "two samples in all": {"source": "one-population", "samples": "Population:2"},
    "many samples": {"source": "one-population", "samples": "Population:90", "axis": "log"},
    "uneven rates": {
        "stretches": "0:30000:0,20000:70000:9",
        "windows": "size:7000",
        "axis": "rank",
    },
    "two replicates": {"replicates": 2, "engine": "msprime", "mutation_rate": 1e-9},
    "a tiny rate": {"mutation_rate": 1e-200, "figure_rate": 1e-200},
    "a huge rate": {"mutation_rate": 1, "figure_rate": 1},
    "one generation": {
        "source": "pedigree",
        "parameters": "generations:1,populations:1,individuals:2",
    },
    "stale pointers": {
        "node": 999,
        "ancestor": 99,
        "mutation": 10**6,
        "position": "9 Mb",
        "quartet": "9,9,9,99",
        "pairs": "0,1,2,99",
        "path_x": 99,
        "path_y": "1",
    },
    "unobservable": {
        "statistic": "yours",
        "expression": "F(X) + interval(0, 50)",
        "factors": "yours,f4,yours,ABBA",
    },
    "when and where": {
        "statistic": "yours",
        "expression": "path(X,U) * lived_in(Neanderthal) - F(Y) * epoch(500, inf)",
    },
    "a cut-off": {"cutoff": 700, "layout": "populations"},
    "a cut-off before anyone": {"cutoff": 1e-6, "layout": "trees"},
    "folded": {
        "samples": "African:30,European:30",
        "length": "100 kb",
        "layout": "trees",
        "folds": "70:open,120:shut,9999:open",
    },
    "an older link": {"format": 1, "node": 12, "node_tree": 9999},
    "a published history": {"source": "HomSap/AncientEurasia_9K19", "length": "20 kb"},
    "zero function": {"statistic": "yours", "expression": "0*interval(0, 50)", "factors": "yours"},
}
FILES = [
    "argweaver_duffy.trees",
    "slendr_introgression.trees",
    "slim3_WF.trees",
    "slim4_nonWF.trees",
    "tskit_0.3.3.trees",
]


def assert_sound(shown):
    assert not re.search(r"\b(nan|inf|None|undefined(?! here))\b", shown.text, re.I), shown.text
    assert not re.search(r"\b(nan|undefined)\b", json.dumps(shown.figures), re.I)
    for verdict, distance in re.findall(
        r"(?:(agree within)|differ more)[^(]*\(([\d.]+) standard errors apart", shown.text
    ):
        assert float(distance) <= 3 if verdict else float(distance) >= 3
    if claim := re.search(r"f₄ is (negative|positive)|total is zero|has neither", shown.text):
        mean = float(
            re.search(r'(?:Expected f₄|expected from this).*?value="([^"]+)"', shown.html)[1]
        )
        assert claim[1] == ("negative" if mean < 0 else "positive" if mean > 0 else None)
    if totals := re.search(
        r'Total (?:over|by [qt][ui]).*?value="([^"]+)".*?Total by tree.*?value="([^"]+)"',
        shown.html,
    ):
        assert float(totals[1]) == pytest.approx(float(totals[2]), rel=1e-8, abs=1e-300)


def printed_by(script):
    output = io.StringIO()
    with contextlib.redirect_stdout(output), mock.patch.object(go.Figure, "show"):
        exec(script, {})
    return [
        float(word)
        for line in output.getvalue().splitlines()
        for word in line.partition(": ")[2].split()
    ]


def assert_script_prints_the_screen(shown):
    (code,) = shown.app.code
    assert "explorer." not in code.value
    printed = printed_by(code.value)
    assert printed
    for number in printed:
        assert any(number == pytest.approx(n, rel=1e-9, abs=0) for n in shown.numbers), code.value


@every_view
def test_the_default_view_has_valid_figures_and_a_script_that_prints_its_numbers(
    route, view, tmp_path, monkeypatch
):
    if route in ("genotypes", "fit"):  # whose scripts read the downloads
        calls = genotype_sets.example().example.calls
        (tmp_path / "genotypes.vcf").write_bytes(as_vcf(calls))
        (tmp_path / "groups.csv").write_bytes(sharing.group_table(calls))
        monkeypatch.chdir(tmp_path)
    shown = render(route, script=True, **view)
    assert shown.problems == []
    assert not [button for button in shown.app.button if re.match("Run(?! it)", button.label)]
    assert_sound(shown)
    assert route == "notation" or not SYNONYM.findall(shown.text)
    for figure in shown.figures.values():
        go.Figure(figure)
    if shown.numbers:
        assert_script_prints_the_screen(shown)


@every_view
def test_extreme_settings_and_every_source(route, view):
    """Each view takes a seeded share of the cases; EVERY_CASE=1 runs them all."""
    cases = [*EXTREMES.values(), *({"source": kind.key} for kind in SOURCE_KINDS)]
    rng = random.Random(f"{route}{view}")
    for case in cases if examples.EVERY_CASE else rng.sample(cases, 6):
        print(case)
        assert_sound(
            render(route, **{**FEW, **view, **SHORT, "seed": rng.randrange(1, 10**6), **case})
        )


@every_view
def test_other_peoples_files(route, view):
    for name in FILES if examples.EVERY_CASE else random.Random(f"{route}{view}").sample(FILES, 1):
        print(name)
        assert_sound(render(route, **tree_file(examples.public_file(name)), **FEW, **view))


@pytest.mark.parametrize(
    "route", ["f4", "paths", "mutations", "coalescence", "build", "assumptions"]
)
@pytest.mark.parametrize("source", ["figure1", "pedigree", "stepping-stone", "file"])
def test_scripts_follow_the_source_and_the_settings(route, source, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples.simulate(12).dump("it's.trees")
    chosen = tree_file(tmp_path / "it's.trees") if source == "file" else {"source": source}
    settings = {"region": "1-9", "stretches": "2:5:3", "mutation_rate": 1e-3, "engine": "msprime"}
    shown = render(
        route, script=True, **chosen, **settings, windows="size:3", draw=5, replicates=10
    )
    assert_script_prints_the_screen(shown)


def test_a_script_is_a_few_lines_that_simulate_and_draw():
    (code,) = render("f4", script=True, parameters="fraction:0.1", f4_tab="time").app.code
    lines = [line for line in code.value.splitlines() if line]
    assert lines[1].startswith("arg = ex.simulate('archaic', fraction=0.1, seed=")
    assert lines[-1] == "ex.draw(stat, arg, view='time').show()"
    assert len(lines) < 14


@pytest.mark.parametrize(
    ("route", "settings"),
    [
        ("f4", {"source": "demes", "samples": "D0:3:40,D1:5"}),
        ("randomness", {"source": "demes", "repeats": 20, "statistic": "yours"}),
        ("f4", {"source": "file"}),
        ("f4", {"source": "file", "fill_gaps": "on", "group_ids": "node"}),
        ("build", {"source": "HomSap/Africa_1T12", "length": "9 kb", "expression": "path(X,Y)"}),
    ],
)
def test_scripts_run_whatever_the_files_hold(route, settings, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    history = examples.islands(2)[:-1] + b', "metadata": {"made": 2024-05-01, "far": .inf}}'
    files = {
        "demes_file": ("np. it's.yaml", history),
        "tree_file": ("a.trees", examples.as_bytes(examples.awkward("plain"))),
        "group_file": ("g.csv", b"node,group\n0,P\n1,P\n2,it's\n3,R\n4,S\n5,S\n6,S\n7,S\n"),
        "rate_file": ("r.txt", b"0 1e-6\n30 3e-7\n"),
    }
    for name, content in files.values():
        (tmp_path / name).write_bytes(content)
    settings = {"expression": "path(X,Y) * lived_in(D1)", **settings}
    with warnings.catch_warnings(action="ignore"):
        assert_script_prints_the_screen(render(route, files, script=True, **settings))


def test_a_script_corrects_msprimes_reading_of_a_history_as_the_page_does(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    epochs = b"[{end_time: 50, start_size: 1000}, {start_size: 100, end_size: 1000}]"
    history = b"{time_units: generations, demes: [{name: A, epochs: %s}]}" % epochs
    (tmp_path / "h.yaml").write_bytes(history)
    files = {"demes_file": ("h.yaml", history)}
    shown = render("randomness", files, script=True, source="demes", repeats=20)
    assert_script_prints_the_screen(shown)


@pytest.mark.parametrize(
    ("route", "settings"),
    [
        ("f4", {"format": 1, "cutoff": 5000}),
        ("randomness", {"format": 1, "randomness_tab": "jackknife"}),
    ],
)
def test_scripts_spell_out_a_history_that_has_changed(route, settings):
    assert_script_prints_the_screen(render(route, script=True, **FEW, **settings))
