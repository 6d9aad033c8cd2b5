"""The `hogsag` command. Each command parses, calls one library function and formats."""
