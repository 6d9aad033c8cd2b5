"""`python -m service` is the `hogsag` command."""

from service.cli.main import main

main()
