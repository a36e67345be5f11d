"""What is random: mutations, pedigrees and populations drawn again."""
