"""The surface models, and the searches that solve them with HiGHS."""
