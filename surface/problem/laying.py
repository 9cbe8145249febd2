from surface.problem.edge_insertion import with_edges

__all__ = ["with_edges"]
