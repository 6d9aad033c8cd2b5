"""What the service keeps in its data folder. Nothing here imports the solver."""
