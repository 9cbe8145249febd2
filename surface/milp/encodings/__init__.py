"""Ways to say "the triangles form a tree". A new one is a file here and a line in ENCODINGS."""

from surface.milp.encodings import cuts, flow, mtz, twin

# Fastest first: `auto` takes the first that has no objection.
ENCODINGS = {
    "twin": twin.TWIN,
    "cuts": cuts.CUTS,
    "flow": flow.FLOW,
    "mtz": mtz.MTZ,
}
