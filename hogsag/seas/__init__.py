"""Waves: dispersion, spectra and directions."""
