"""How the ship floats in calm water, and the loads that she carries there."""
