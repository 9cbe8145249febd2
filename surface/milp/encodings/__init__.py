"""Ways to say "the triangles form a tree". Each is a file here that defines ENCODING."""

from importlib import import_module

from surface.milp.encodings.encoding import Encoding

# Fastest first: `auto` takes the first that has no objection.
NAMES = ("twin", "cuts", "flow", "mtz")
ENCODINGS: dict[str, Encoding] = {
    name: import_module(f"{__name__}.{name}").ENCODING for name in NAMES
}
