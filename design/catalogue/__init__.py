"""A ladder of cages for a real section, and the largest loads that each one passes."""
