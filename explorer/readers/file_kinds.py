"""Tell from its first bytes what a file is, so that a wrong one can be named."""

import re
import zlib

KASTORE = b"\x89KAS\r\n\x1a\n"
ZIP = b"PK\x03\x04"
GZIP = b"\x1f\x8b"

_BINARY = {
    KASTORE: "a tree sequence",
    b"\x89HDF": (
        "in HDF5, the obsolete format of msprime before 0.6; "
        "convert it with “tskit upgrade” from tskit 0.5"
    ),
    b"BCF": "a BCF file, which holds genotypes but no trees",
    b"%PDF": "a PDF document",
    b"\x89PNG": "a PNG picture",
    b"\xff\xd8\xff": "a JPEG picture",
    b"\xd0\xcf\x11\xe0": "an old Office document; save a table as CSV",
    b"\x6c\x1b\x01": "a PLINK .bed file, which holds genotypes but no trees",
}
_TEXT = {
    r"##fileformat=VCF|#CHROM\s+POS": (
        "a VCF file, which holds genotypes but no trees; "
        "infer an ARG from it first, with tsinfer, Relate or SINGER"
    ),
    r"#NEXUS": "a Nexus file of trees",
    r"(\[[^\]\n]*\]\s*)?\([^\n]*[,:]": "a Newick tree",
    r"NUM_HAPLOTYPES": "a Relate .anc file; convert it to .trees with relate_lib",
    r"NAMES\t.*\n\s*REGION": "an ARGweaver text file; convert it to .trees",
    r">\S.*\n[ACGTN-]{10}": "a FASTA file of sequences",
    r"<!DOCTYPE html|<html": "a web page, perhaps saved in place of the download",
    r"version https://git-lfs": "a Git LFS pointer, not the file that it points to",
}


def recognise(head: bytes) -> str | None:
    """Words to follow “the file is …”, or None for plain text and for what is not known."""
    if not head.strip():
        return "empty"
    if head.startswith(GZIP):
        try:
            inner = zlib.decompressobj(wbits=31).decompress(head, 4096)
        except zlib.error:
            inner = b""
        kind = recognise(inner) if inner and not inner.startswith(GZIP) else None
        return kind if kind and not inner.startswith(KASTORE) else "gzipped; unpack it first"
    if head.startswith(ZIP):
        if b"[Content_Types].xml" in head or b"xl/" in head or b"opendocument" in head:
            return "a spreadsheet or Office document; save a table as CSV"
        return "a zip archive or a .tsz tree sequence"
    for magic, kind in _BINARY.items():
        if head.startswith(magic):
            return kind
    text = head.decode("utf-8-sig", errors="replace").lstrip()
    return next((kind for start, kind in _TEXT.items() if re.match(start, text, re.I)), None)
