"""What has no subject of its own: errors, limits, tolerances and wording."""
