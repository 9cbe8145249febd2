"""From an instance and its settings to a checked solution."""
