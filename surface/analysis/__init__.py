"""What is asked with solves: proofs, comparisons, witnesses and hints."""
