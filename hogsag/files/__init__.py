"""Reading text and tables of numbers as people really save them."""
