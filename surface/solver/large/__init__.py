"""Thousands of cities: a good start, improved a window at a time. See docs/large.md."""
