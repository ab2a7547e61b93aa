"""The calculation sheets of designed columns."""
