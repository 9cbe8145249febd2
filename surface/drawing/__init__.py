"""A picture is described once, as a `Drawing`; the screen and the paper only paint it."""
