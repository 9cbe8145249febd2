"""Speed and memory, measured in one run. docs/benchmarks.md has the method and the results."""
