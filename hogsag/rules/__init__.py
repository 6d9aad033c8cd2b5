"""Formulas from the classification rules."""
