"""Work in other processes: the only way to stop HiGHS promptly."""
