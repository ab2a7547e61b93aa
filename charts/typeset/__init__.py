"""Marks on paper. Nothing here knows a book."""
