"""How large a genotype file may be, counted after unpacking."""

from dataclasses import dataclass

from explorer.errors import ExplorerError


@dataclass(frozen=True)
class Limit:
    most: int
    unit: str
    advice: str

    def check(self, name: str, count: int, share: float = 1) -> None:
        """With only a `share` of the file read, refuse early if it heads far past the limit."""
        if count > self.most or count > 2 * self.most * share:
            found = f"at least {count:,}"
            if count <= self.most:
                found = f"about {float(f'{count / share:.2g}'):,.0f}"
            raise ExplorerError(
                f"{name} is too large: it has {found} {self.unit}, and the limit is "
                f"{self.most:,}. {self.advice}"
            )


_CUT = "Cut out a region or fewer people first, with bcftools view or plink2."

CALLS_IN_MEMORY = Limit(
    1_000_000_000,
    "calls (people times sites)",
    f"{_CUT} Or give a .bed or a packed .geno by its path: it is then read only as it is needed.",
)
SITES = Limit(20_000_000, "sites", _CUT)
PEOPLE = Limit(200_000, "people", _CUT)
CHROMOSOMES = Limit(500_000, "chromosomes or contigs", _CUT)
LINE_BYTES = Limit(24_000_000, "bytes in one line", _CUT)
TEXT_BYTES = Limit(20_000_000_000, "bytes of text", _CUT)
HEADER_BYTES = Limit(32_000_000, "bytes of header", "Remove the lines that start with ##contig.")
PEOPLE_BYTES = Limit(64_000_000, "bytes of text", "It should have one short line for each person.")
ALIGNMENT_BYTES = Limit(100_000_000, "bytes of text", "Convert it with “snp-sites -v”.")
