"""From response spectra to extremes, in one sea state and over many."""
