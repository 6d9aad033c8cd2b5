"""Figures, drawn with matplotlib. Nothing that only answers a query imports this."""
