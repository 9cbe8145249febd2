"""Shared widgets, the editor and each visitor's state."""
