"""Users' files: tree sequences, Demes histories and tables."""
