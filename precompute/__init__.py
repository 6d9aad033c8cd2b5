"""The slow stage: mesh a floating ship, solve her wave loads and build her table."""
