"""`hogsag token`: make, list and revoke tokens."""

import json
import sys
from typing import Annotated

import typer

from service.cli.options import AsJson
from service.cli.printing import table
from service.cli.serving import Config, existing_store, store_of, with_folders
from service.state import tokens

app = typer.Typer(help="Make, list and revoke tokens.", rich_markup_mode=None)
Holder = Annotated[str, typer.Argument(metavar="NAME", help="Whose it is.")]


@app.command("create")
@with_folders
def create_command(
    name: Holder, role: tokens.Role = "read", config: Config = None, **fields: str | None
) -> None:
    """Print a new token. From then on every request needs one."""
    print(tokens.create(store_of(config, fields), name, role))
    print("Keep it now: only its hash is stored.", file=sys.stderr)


@app.command("list")
@with_folders
def list_command(config: Config = None, as_json: AsJson = False, **fields: str | None) -> None:
    """Names and roles, never the tokens."""
    found = tokens.listing(existing_store(config, fields))
    rows = [[cell or "-" for cell in token.values()] for token in found]
    print(json.dumps(found) if as_json else table([["Name", "role", "made", "revoked"], *rows], 4))


@app.command("revoke")
@with_folders
def revoke_command(name: Holder, config: Config = None, **fields: str | None) -> None:
    """End a token and its sessions, at once."""
    tokens.revoke(existing_store(config, fields), name)
    print(f"The token of {name} is revoked.")
