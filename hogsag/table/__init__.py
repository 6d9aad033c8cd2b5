"""Tables: what they hold, their HDF5 format, and how answers are read from them."""
