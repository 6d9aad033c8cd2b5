"""A ship on a route through changing seas."""
