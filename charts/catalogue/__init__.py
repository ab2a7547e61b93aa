"""The catalogue: a page for each real section, with its cages and what they carry."""
