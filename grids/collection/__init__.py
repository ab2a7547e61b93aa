"""One book from several specs."""
