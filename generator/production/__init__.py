"""Makes a build folder: papers, keys, the print pack and the record."""
