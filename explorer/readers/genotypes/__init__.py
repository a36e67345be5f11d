"""Genotype files: VCF, PLINK, EIGENSTRAT and FASTA. `sets` is the way in."""
