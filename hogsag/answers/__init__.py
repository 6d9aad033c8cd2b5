"""Questions and answers in users' units: what the API, the commands and scripts share."""
