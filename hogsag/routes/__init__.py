"""Routes: their files, their geometry, and where a ship is on one at each time."""
