"""Read a hull from any supported file, and bring it into our axes as half-breadths."""
