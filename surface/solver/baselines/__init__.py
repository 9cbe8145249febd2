"""The classical ways to a tour, which choose edges, not triangles."""
