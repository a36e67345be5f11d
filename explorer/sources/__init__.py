"""Where an ARG comes from: Figure 1, histories, pedigrees and files."""
