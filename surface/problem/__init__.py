"""The nouns, with no solver: cities, distances, triangles and their checker."""
