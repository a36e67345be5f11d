import pytest

from explorer.errors import ExplorerError
from explorer.readers.genotypes.sets import read_uploads


def read(text):
    return read_uploads({"pasted.fasta": text.encode()})


def alleles(calls):
    """For each person, each call as two hexadecimal digits, with f for missing."""
    return [" ".join(f"{call:02x}"[::-1] for call in person) for person in calls.store.calls.T]


def test_every_column_is_a_site_whose_commonest_base_is_allele_0():
    calls = read("  >human mt\nATG\nA-\n\n>chimp\nat c nn\n>gorilla\nACAU?")
    assert calls.people.names == ("human", "chimp", "gorilla")
    assert alleles(calls) == ["0f 0f 2f 0f ff", "0f 0f 1f ff ff", "0f 1f 0f 1f ff"]
    assert calls.sites.letters.tobytes() == b"A1TCACAT01"
    assert calls.sites.alleles.tolist() == [1, 2, 3, 2, 1]
    assert calls.sites.position.tolist() == [0, 1, 2, 3, 4]
    assert (calls.length, calls.is_phased, calls.people.ploidy.tolist()) == (5, True, [1, 1, 1])


def test_a_code_for_two_bases_makes_a_diploid():
    calls = read(">Homo sapiens\nRCB\n>Homo erectus\nGCT\n")
    assert calls.people.names == ("Homo sapiens", "Homo erectus")
    assert alleles(calls) == ["10 00 ff", "0f 0f 0f"]
    assert (calls.is_phased, calls.people.ploidy.tolist()) == (False, [2, 1])
    assert calls.notes[0].endswith("two chromosomes: Homo sapiens.")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (">a\nACG\n>b\nAC\n>c\nACG", "not an alignment.*b has 2 letters, but a has 3"),
        (">a\nMEFL", r"line 2: “E” is not a base.*not protein\.$"),
        (">a\nACG\n>b\n..T", "line 4: “.” may mean a gap"),
        ("ACGT\nACGA\n", "line 1: a line such as “>name”"),
        (">a\n>b\n", "has no sequences"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(ExplorerError, match=words):
        read(text)
