"""The statistics that pages offer, and the parser of typed ones."""
