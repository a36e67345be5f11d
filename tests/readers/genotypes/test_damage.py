"""Damaged files give calls that make sense, or a worded refusal."""

import os
import random

import numpy as np
import pytest

from explorer.errors import ExplorerError
from explorer.genealogy.calls import MISSING
from explorer.readers.genotypes.sets import is_genotypes, read_uploads
from tests import genotype_files as write

ROUNDS = 5000 if os.environ.get("EVERY_CASE") else 200
WRITERS = write.WRITERS | {"fasta": write.fasta}
SCRAPS = [
    *(bytes([byte]) for byte in b'\t\n\r\0\x0b\x0c\x1c\x85\xff #>:,./|-"019'),
    *(b"", b"\n\n", b"nan", b"1e999", b"1e-320", b"9" * 30, b"GT", b"\xff\xfe", b"\xef\xbb\xbf"),
]


def damaged(content, rng):
    for _ in range(rng.choice([1, 1, 2, 5])):
        at = rng.choice([rng.randrange(len(content) + 1)] * 4 + [0, content.find(b"\n", 70) + 1])
        before, after = content[:at], content[at:]
        content = rng.choice(
            [
                before,
                before + rng.randbytes(1) + after[1:],
                before + rng.choice(SCRAPS) + after,
                before + rng.choice(SCRAPS) + after[rng.randrange(4) :],
                before + after[rng.randrange(60) :],
                before + after[: rng.randrange(60)] + after,
                content.replace(rng.choice(SCRAPS) or b"A", rng.choice(SCRAPS)),
            ]
        )
    return content


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("name", WRITERS)
def test_only_worded_refusals_come_out(name):
    rng, sound = random.Random(name), WRITERS[name](write.random_genotypes(12, 5))
    for _ in range(ROUNDS):
        victim = rng.choice(list(sound))
        content = damaged(sound[victim], rng)
        is_genotypes(content, "download")
        try:
            calls = read_uploads(sound | {victim: content})
        except ExplorerError:
            continue
        coded, sites = (
            calls.store.read(np.arange(len(calls.people.names)), 0, len(calls.sites)),
            calls.sites,
        )
        assert coded.shape == (len(sites), len(set(calls.people.names)))
        assert np.isfinite(sites.position).all()
        for allele in (coded & 15, coded >> 4):
            assert ((allele == MISSING) | (allele < sites.alleles[:, None])).all()
