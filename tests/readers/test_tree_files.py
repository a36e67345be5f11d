import gzip
import io
import json
import zipfile

import msprime
import numpy as np
import psutil
import pytest
import tskit
import tszip

import explorer as ex
from explorer.calculus.arg import measure_of
from explorer.experiments import fit
from explorer.genealogy import metadata
from explorer.readers import inspection, tree_files
from tests import examples
from tests.examples import public_file

MUTATED = msprime.sim_mutations(examples.awkward("plain"), 2e-2, random_seed=1)


@pytest.fixture
def saved(tmp_path):
    def save(tables):
        tables.dump(tmp_path / "saved")
        return tmp_path / "saved"

    return save


def test_the_human_example():
    arg = ex.load(public_file("unified_chr2.tsz"), 1.25e-8)
    groups = [arg.groups[name] for name in ("Han", "Yoruba", "Japanese", "Mbuti")]
    stat = ex.f4(*groups)
    assert (arg.region, list(map(len, groups))) == ((108e6, 110e6), [72, 50, 60, 34])
    assert stat.mean(arg) == pytest.approx(1.3839137919525e-4, rel=1e-12)
    assert stat.variance(arg) ** 0.5 == pytest.approx(5.0154916172779e-6, rel=1e-12)
    assert stat.observe(arg) == pytest.approx(1.608e-4, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "populations", "warning"),
    [
        ("unified_chr2.tsz", 47, "empty flanks"),
        ("argweaver_duffy.trees", 1, "stretched"),
        ("slendr_introgression.trees", 4, None),
        ("ooa_6000.trees", 3, None),
        ("slim3_WF.trees", 1, "isolated"),
        ("slim4_nonWF.trees", 1, "several roots"),
        ("tskit_0.3.3.trees", 2, "taken as generations"),
    ],
)
def test_public_files_open_warn_and_agree_with_msprime(name, populations, warning):
    arg = ex.load(public_file(name), 1.0)
    measure, pi = measure_of(arg), ex.diversity(arg.ts.samples()[:6])
    stretched = inspection.stretched(measure)
    notes = [*inspection.incomplete(measure), *inspection.other_warnings(measure)]
    notes += filter(None, [inspection.time_note(measure), stretched and stretched.warning])
    assert len(arg.groups) == populations
    assert any(warning in note for note in notes) if warning else not notes
    arg = ex.Arg(arg.ts, 20 / arg.integrate(pi.chi))
    draws = ex.monte_carlo(pi, arg, 200, engine="msprime")
    assert abs(draws.mean() - pi.mean(arg)) < 4 * (pi.variance(arg) / 200) ** 0.5


def test_the_stretched_tree_is_cut_off():
    arg = ex.load(public_file("argweaver_duffy.trees"))
    assert inspection.stretched(measure_of(arg)).rest == pytest.approx(
        (159_113_000, 159_238_000), abs=1000
    )
    assert metadata.sample_names(arg.ts)[0] == ["Altai_1"]


def test_an_f4_that_no_mutation_can_move():
    arg = ex.load(public_file("slendr_introgression.trees"))
    stat = ex.f4(*(arg.groups[name] for name in ("AFR", "EUR", "NEA", "CH")))
    assert (stat.mean(arg), stat.variance(arg)) == (0, 0)


@pytest.mark.parametrize(
    ("name", "words"), [("tszip_issue95.tsz", "no edges"), ("msprime_0.5.0.hdf5", "HDF5")]
)
def test_public_files_that_are_refused(name, words):
    with pytest.raises(ex.ExplorerError, match=words):
        ex.load(public_file(name))


def test_the_format_is_told_by_content(tmp_path, saved):
    tszip.compress(MUTATED, tmp_path / "packed.trees")
    for path in (tmp_path / "packed.trees", saved(MUTATED)):
        assert ex.load(path).ts.tables.equals(MUTATED.tables)


def zipped(entries):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in entries.items():
            archive.writestr(zipfile.ZipInfo(name), text)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"##fileformat=VCFv4.2\n", "VCF"),
        (gzip.compress(b"##fileformat=VCFv4.2\n", mtime=0), "VCF"),
        (b"((a:1,b:1):1,c:2);", "Newick"),
        (b"hello", "a text file"),
        (b"\x89KAS\r\n\x1a\n", "truncated"),
        (zipped({"a.trees": "x"}), "unpack it"),
        (zipped({"a": "x"})[:-9], "truncated"),
        (zipped({"edges/left/.zarray": json.dumps({"shape": [10**9]})}), "1,000,000,000 edges"),
        (
            zipped(
                {"edges/left/.zarray": '{"shape": [1]}', "a/time/.zarray": '{"shape": [900000000]}'}
            ),
            "unpacks to",
        ),
    ],
)
def test_a_wrong_file_is_named_for_what_it_is(content, words):
    with pytest.raises(ex.ExplorerError, match=words):
        tree_files.read_tree_bytes(content, "upload")


def test_a_truncated_or_missing_file(saved, tmp_path):
    with pytest.raises(ex.ExplorerError, match="truncated"):
        tree_files.read_tree_bytes(saved(MUTATED).read_bytes()[:-50], "upload")
    with pytest.raises(ex.ExplorerError, match=r"Cannot open absent\.trees"):
        ex.load(tmp_path / "absent.trees")


def test_uploads_leave_no_temporary_files(saved, tmp_path, monkeypatch):
    content = saved(MUTATED).read_bytes()
    (folder := tmp_path / "temporary").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    tree_files.read_tree_bytes(content, "a")
    with pytest.raises(ex.ExplorerError, match="truncated"):
        tree_files.read_tree_bytes(content[:99], "a")
    assert list(folder.iterdir()) == []


@pytest.mark.parametrize("entry", [".zgroup", ".zattrs", "edges/left/.zarray", "edges/left/0"])
def test_a_damaged_tsz_is_closed_before_it_is_refused(entry, tmp_path):
    with zipfile.ZipFile(io.BytesIO(examples.compressed("several roots"))) as whole:
        entries = {name: whole.read(name) for name in whole.namelist()}
    assert entry in entries
    (path := tmp_path / "damaged.tsz").write_bytes(zipped({**entries, entry: "damaged"}))
    # The refusal is held on to, as it is while an upload's folder is removed.
    with pytest.raises(ex.ExplorerError, match="damaged") as _refusal:
        ex.load(path)
    assert str(path) not in [file.path for file in psutil.Process().open_files()]


@pytest.mark.parametrize("wrong", [-1, 0, 10**6])
def test_wrong_mutation_parents_are_repaired(saved, wrong):
    tables = MUTATED.dump_tables()
    tables.mutations.parent = np.full(MUTATED.num_mutations, wrong, dtype=np.int32)
    with pytest.warns(UserWarning, match="mutation parents"):
        ts = ex.load(saved(tables)).ts
    assert np.array_equal(ts.mutations_parent, MUTATED.mutations_parent)
    assert np.array_equal(ts.genotype_matrix(), MUTATED.genotype_matrix())


def test_impossible_mutation_times_are_ignored(saved):
    tables = MUTATED.dump_tables()
    tables.mutations.time = np.full(MUTATED.num_mutations, 1e9)
    with pytest.warns(UserWarning, match="Mutation"):
        assert ex.load(saved(tables)).ts.num_mutations == MUTATED.num_mutations


@pytest.mark.parametrize("schema", ["", '{"codec":"json"}', '{"codec":"unheard of"}', "{not json"])
@pytest.mark.filterwarnings("ignore:The populations metadata schema")
def test_metadata_never_stops_a_file_from_opening(saved, schema):
    tables = MUTATED.dump_tables()
    tables.populations.clear()
    tables.populations.metadata_schema = tskit.MetadataSchema(None)
    for raw in (
        b'{"name": "A"}',
        b'{"Name": "A"}',
        b"\xff\x00",
        b"plain",
        b"[1]",
        b'{"name": "empty"}',
    ):
        tables.populations.add_row(raw)
    tables.nodes.population = np.minimum(np.arange(MUTATED.num_nodes), 4).astype(np.int32)
    contents = tables.asdict()
    contents["populations"]["metadata_schema"] = schema
    groups = ex.load(saved(tskit.TableCollection.fromdict(contents))).groups
    assert groups == {"A": [0, 1], "population 2": [2], "plain": [3], "population 4": [4, 5, 6, 7]}


def test_times_that_are_ranks_get_a_warning():
    tables = MUTATED.dump_tables()
    tables.mutations.clear()
    tables.nodes.time = np.unique(tables.nodes.time, return_inverse=True)[1]
    for ts, warned in ((tables.tree_sequence(), True), (MUTATED, False)):
        assert ("ranks" in str(inspection.doubtful_times(measure_of(ex.Arg(ts))))) is warned


def test_the_implied_rate_is_the_one_simulated():
    ts = msprime.sim_mutations(examples.awkward("plain"), 0.5, discrete_genome=False, random_seed=1)
    assert fit.implied_rate(ex.Arg(ts)) == pytest.approx(0.5, rel=0.05)


def test_an_isolated_sample_does_not_lower_the_implied_rate():
    ts = examples.awkward("a lineage cut")
    ts = msprime.sim_mutations(ts, 0.5, discrete_genome=False, random_seed=1)
    assert fit.implied_rate(ex.Arg(ts)) == pytest.approx(0.5, rel=0.05)
