"""The ship: her hull, weights, tanks and damage cases, and the file that describes them."""
