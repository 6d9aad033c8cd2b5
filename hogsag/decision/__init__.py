"""From loads and capacity to a decision: utilisation, its limit, its probability, and advice."""
