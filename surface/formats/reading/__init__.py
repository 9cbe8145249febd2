"""From a file of any shape to its cities: each plausible reading is weighed against the rest."""
