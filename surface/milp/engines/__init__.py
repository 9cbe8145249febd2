"""The two ways to search a program: HiGHS's MIP solver, and our branch and cut."""
