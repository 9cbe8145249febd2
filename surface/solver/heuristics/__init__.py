"""Quick tours that prove nothing: something to show, and somewhere to start."""
