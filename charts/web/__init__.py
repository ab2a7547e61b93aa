"""A cube's charts as a static web site."""
