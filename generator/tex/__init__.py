"""TeX maths. `reader` parses it with the tables in `symbols`; the other modules write out what it read."""
