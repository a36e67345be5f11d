import math

import msprime
import pytest

import explorer as ex
from explorer.readers.group_tables import decode_group_table, read_group_table
from explorer.readers.rate_tables import read_rate_table
from tests.examples import public_file

NAMES = ["Zoë", "NA12878", "HG00096"]
GROUPS = [["sample", "group"], ["Zoë", "Québec"], ["NA12878", "CEU"], ["HG00096", "CEU"]]
RATES = [["start", "end", "rate"], ["0", "1500", "1.5e-8"], ["1500", "20000", "0.00000002"]]


def people():
    tables = msprime.sim_ancestry(3, random_seed=1).dump_tables()
    tables.individuals.packset_metadata([f'{{"name": "{name}"}}'.encode() for name in NAMES])
    return tables.tree_sequence()


def written(rows, separator=",", end="\n", after=""):
    return "".join(separator.join(row) + after + end for row in rows)


FORMS = {
    "clean": lambda rows: written(rows).encode(),
    "semicolons": lambda rows: written(rows, ";", "\r\n").encode(),
    "tabs": lambda rows: written(rows, "\t", "\r").encode(),
    "spaces": lambda rows: written(rows, "   ").encode(),
    "padded": lambda rows: written(rows, " , ").encode(),
    "no header": lambda rows: written(rows[1:]).encode(),
    "title": lambda rows: ("My table, version 2\n\n" + written(rows)).encode(),
    "title, no header": lambda rows: ("My own little table\n" + written(rows[1:], "\t")).encode(),
    "comments": lambda rows: ("# from 2020; see notes\n#" + written(rows) + "# end").encode(),
    "empty rows": lambda rows: written(rows, end="\n,,\n\n").encode(),
    "trailing separators": lambda rows: written(rows, ";", after=";;").encode(),
    "empty first column": lambda rows: written([["", *row] for row in rows]).encode(),
    "upper-case header": lambda rows: written([[c.upper() for c in rows[0]], *rows[1:]]).encode(),
    "columns reversed": lambda rows: written([row[::-1] for row in rows]).encode(),
    "quoted": lambda rows: written([[f'"{c}"' for c in row] for row in rows]).encode(),
    "byte-order mark": lambda rows: written(rows).encode("utf-8-sig"),
    "UTF-16": lambda rows: written(rows, "\t").encode("utf-16"),
    "UTF-16, unmarked": lambda rows: written(rows).encode("utf-16-be"),
    "Windows-1252": lambda rows: written(rows).encode("cp1252"),
    "decimal commas": lambda rows: ("sep=;\n" + written(rows, ";").replace(".", ",")).encode(),
    "decimal commas, spaces": lambda rows: written(rows, " ").replace(".", ",").encode(),
}


def groups(content, ts=None, kind="auto"):
    content = content.encode() if isinstance(content, str) else content
    return read_group_table(decode_group_table(content, "t"), "t", ts or people(), kind)


def rates(content):
    table = read_rate_table(content.encode() if isinstance(content, str) else content, "t")
    return list(zip(table.left, table.right, table.rate, strict=True))


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_like_the_clean_one(form):
    table = groups(FORMS[form](GROUPS))
    assert (table.groups, table.unmatched) == ({"Québec": [0, 1], "CEU": [2, 3, 4, 5]}, [])
    assert rates(FORMS[form](RATES)) == [(0, 1500, 1.5e-8), (1500, 20000, 2e-8)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("node,group\n0,A\n1,B", {"A": [0], "B": [1]}),
        ("Individual Pop\n0 A\n1 B", {"A": [0, 1], "B": [2, 3]}),
        ("#0,A\n#1,B", {"A": [0], "B": [1]}),
        ("NA12878 M A\nHG00096 F B", {"A": [2, 3], "B": [4, 5]}),
        ("NA12878 NA12878 A\nHG00096 HG00096 B", {"A": [2, 3], "B": [4, 5]}),
        ('"sample" "pop"\n"1" "NA12878" "A"\n"2" "HG00096" "B"', {"A": [2, 3], "B": [4, 5]}),
        ("NA12878,1\nHG00096,2\nnobody,3", {"1": [2, 3], "2": [4, 5]}),
        ("0,A\n5,B", {"A": [0], "B": [5]}),
        ("tsk_0,A\ntsk_2,B", {"A": [0, 1], "B": [4, 5]}),
        ("na12878,Han Chinese\nhg00096,HAN  CHINESE", {"Han Chinese": [2, 3, 4, 5]}),
        (
            "sample\tpop\tsuper_pop\tgender\t\t\nHG00096\tGBR\tEUR\tmale\nNA12878\tCEU\tEUR\tfemale",
            {"GBR": [4, 5], "CEU": [2, 3], "EUR": [2, 3, 4, 5]},
        ),
        ("ID POP GROUP SEX\n1 a a NA\n2 b b NA\n3 a a NA", {"a": [0, 1, 4, 5], "b": [2, 3]}),
    ],
)
def test_ways_of_naming_samples(text, expected):
    assert groups(text).groups == expected


def test_relates_example():
    content = public_file("relate_example.poplabels").read_bytes()
    rows = [line.split() for line in content.decode().splitlines()[1:]]
    table = groups(content, msprime.sim_ancestry(len(rows), random_seed=1))
    for individual, row in enumerate(rows):
        assert {2 * individual, 2 * individual + 1} <= set(table.groups[row[1]])


def test_what_matched_nothing_is_listed():
    table = groups("sample,group\nNA12878,A\n\nnobody,B")
    assert (table.unmatched, table.ungrouped) == ([(4, "nobody")], [0, 1, 4, 5])


def test_an_ambiguous_id_needs_a_choice():
    with pytest.raises(
        ex.ExplorerError, match=r"row 1: “0” could be .* node ids or individual ids"
    ):
        groups("0,A\n1,B")
    assert groups("0,A\n1,B", kind="individual").groups == {"A": [0, 1], "B": [2, 3]}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 1e-8\n100 2e-8\n300 0", [(0, 100, 1e-8), (100, 300, 2e-8)]),
        ("pos,rate\n100,2e-8\n0,1e-8", [(0, 100, 1e-8), (100, math.inf, 2e-8)]),
        ("chr2\t5\t9\t1e-8\nchr2\t9\t12\tNA", [(5, 9, 1e-8)]),
        ("startKb,end (Mbp),recombination_rate,mutation_rate\n1,1,3e-8,1e-8", [(1e3, 1e6, 1e-8)]),
        ("1,10,1e-8\n11,20,2e-8", [(0, 10, 1e-8), (10, 20, 2e-8)]),
        ("start (kb);end (kb);mu\n0;1,5;1E-08", [(0, 1500, 1e-8)]),
        ("0;1.500;1.5e-8\n1.500;2.000.000;0", [(0, 1500, 1.5e-8), (1500, 2e6, 0)]),
        ("0;1.000;1,5e-8\n1.000;2.000.000;0", [(0, 1000, 1.5e-8), (1000, 2e6, 0)]),
    ],
)
def test_layouts_of_rate_maps(text, expected):
    assert rates(text) == expected


def test_gaps_and_a_short_end_stay_empty():
    position, rate = read_rate_table(b"10,20,1e-8\n30,40,2e-8", "t").steps(50)
    assert position.tolist() == [0, 10, 20, 30, 40, 50]
    assert rate.tolist() == pytest.approx([math.nan, 1e-8, math.nan, 2e-8, math.nan], nan_ok=True)


@pytest.mark.parametrize(
    ("read", "text", "words"),
    [
        (rates, "0,10,1e-8\n5,20,1e-8", "row 2: it overlaps row 1"),
        (rates, "0,1e-8\n9,-1e-8", "row 2: the rate “-1e-8” is negative"),
        (rates, "0,fast\n9,1e-8", "row 1: the rate “fast” is not a number"),
        (rates, "position,rate\n0,1,5e-8", "row 2: 3 values where 2"),
        (rates, "0,1,5e-8\n1000,2,5e-8", "row 2: the end is not after the start"),
        (rates, "0;1e-8\n1,000;2e-8", "row 2: the position “1,000” could be thousands"),
        (rates, "chr1 0 9 1e-8\nchr2 0 9 1e-8", "row 2: a second chromosome"),
        (rates, "Chromosome Position(bp) Rate(cM/Mb) Map(cM)\nchr1 5 0.1 0", "recombination map"),
        (rates, "", "empty"),
        (rates, "start,end,rate\n#N/A,9,1e-8\n9,20,1e-8", "row 2: the position “#N/A” is not"),
        (rates, "position,rate\ninf,1e-8\n9,1e-8", "row 2: the position “inf” is not"),
        (groups, "##fileformat=VCFv4.2", "VCF"),
        (groups, "NA12878 North Han\nHG00096 North Italy", "row 1: cannot tell which of 3"),
        (groups, "sample pop\nNA12878 North Han", "row 2: 3 values where 2"),
        (rates, "pos COMBINED_rate Genetic_Map\n0 0.5 0", "recombination map"),
        (rates, "position,rate per Mb\n0,0.01", "another unit"),
        (rates, "midpoint,rate\n5,1e-8", "where a stretch starts"),
        (groups, "a,A\nb,B", "row 1 has “a”"),
        (groups, "NA12878\nHG00096", "needs a sample and its group"),
        (groups, "ID POP GROUP SEX\n1 a a NA", "does not fit"),
    ],
)
def test_a_fault_is_named_with_its_row(read, text, words):
    with pytest.raises(ex.ExplorerError, match=words):
        read(text)
