"""Tables from RAOs that another program computed."""
