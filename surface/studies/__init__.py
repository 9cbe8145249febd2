"""Many runs on many instances: the rows, the file that keeps them, and what they add up to."""
