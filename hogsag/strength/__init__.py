"""What the hull girder can carry, intact and damaged."""
