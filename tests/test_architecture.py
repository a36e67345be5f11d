import ast
import graphlib
import subprocess
import sys

import pytest

import explorer
from tests.examples import ROOT

# Each may import only from its own line and the lines above it.
LAYERS = [
    {"cache", "errors", "formats", "locations", "long_work", "version"},
    {"genealogy"},
    {"calculus"},
    {"graphs"},
    {"experiments"},
    {"sources"},
    {"readers"},
    {"scenes"},
    {"figures"},
    {"catalogue"},
    {"scenario"},
    {"studies"},
    {"scripts"},
    {"conclusions"},
    {"lessons"},
    {"__init__"},
    {"ui"},
    {"views"},
    {"app", "cli", "pages"},
]
UI_LAYERS = ["server", "work", "kit", "shell", "sections"]
RANK = {name: rank for rank, layer in enumerate(LAYERS) for name in layer}
SOURCES = sorted([*(ROOT / "explorer").rglob("*.py"), *(ROOT / "pages").glob("*.py")])


def layer_of(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    return parts[1] if parts[0] == "explorer" else parts[0]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}".split(".") for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: str(path.relative_to(ROOT)))
def test_imports_run_one_way(path):
    rank = RANK[layer_of(path)]
    for package, *inner in imports(path):
        if package == "explorer":
            assert RANK.get(inner[0], RANK["__init__"]) <= rank, inner
        assert package != "streamlit" or rank >= RANK["ui"]
        assert layer_of(path) != "pages" or package in ("explorer", "streamlit")


@pytest.mark.parametrize("folder", UI_LAYERS)
def test_imports_run_one_way_inside_ui(folder):
    for path in (ROOT / "explorer" / "ui" / folder).glob("*.py"):
        used = {parts[2] for parts in imports(path) if parts[:2] == ["explorer", "ui"]}
        assert used <= set(UI_LAYERS[: UI_LAYERS.index(folder) + 1]), path
        if folder in ("server", "work"):
            assert "streamlit" not in {parts[0] for parts in imports(path)}, path


def test_only_one_module_imports_from_inside_streamlit():
    def reaches_inside(path):
        return any(parts[0] == "streamlit" and len(parts) > 1 for parts in imports(path))

    assert [path.name for path in SOURCES if reaches_inside(path)] == ["internals.py"]


def test_no_files_import_each_other_in_a_circle():
    names = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in SOURCES}
    graph = {
        name: {".".join(parts[:n]) for parts in imports(path) for n in (-1, None)} & set(names)
        for name, path in names.items()
    }
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(names)


def test_each_page_has_its_parts_under_its_name():
    pages = {path.stem for path in (ROOT / "pages").glob("*.py")}
    assert {p.stem.rstrip("_") for p in (ROOT / "explorer" / "views").glob("[!_]*")} == pages


def test_the_library_loads_nothing_that_is_slow_to_import_and_seldom_needed():
    slow = {"streamlit", "plotly", "stdpopsim", "scipy", "pandas", "pyarrow", "matplotlib"}
    program = f"import sys, explorer; print({slow} & set(sys.modules))"
    assert (
        subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).strip()
        == "set()"
    )


def test_the_public_names():
    # A new name goes into `added`. None may ever leave either list.
    released = """Arg ExplorerError additive coalescence_covariance divergence diversity f2 f3 f4
        figure1 heterozygosity_covariance inherits interval load monte_carlo path"""
    added = "draw epoch from_newick jackknife mutate lived_in mean_over_args simulate __version__"
    added += " Additive Statistic TestFunction D Ratio f4_ratio fst ZTest z_test ExplorerWarning"
    added += (
        " Genotypes load_genotypes scan AdmixtureGraph GraphFit find_graphs fit_graph load_graph"
    )
    assert sorted(explorer.__all__) == sorted(f"{released} {added}".split())
    assert all(hasattr(explorer, name) for name in explorer.__all__)
