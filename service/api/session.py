"""The page's sign-in: a token is exchanged for a cookie that scripts cannot read."""

from flask import Response, request
from flask_openapi import APIBlueprint
from pydantic import BaseModel, Field

from hogsag.files.validation import Strict
from service.api.access import COOKIE, checked_token, present_holder
from service.api.exchange import NoParameters, reply, store
from service.api.problems import DOCUMENTED
from service.state import tokens

blueprint = APIBlueprint("session", __name__)


class SignIn(Strict):
    token: str = Field(max_length=200)


class Session(BaseModel):
    sign_in_required: bool
    name: str | None = None
    role: tokens.Role | None = None


def _session(holder: tokens.Holder | None) -> Response:
    required = tokens.are_required(store())
    return reply(Session(sign_in_required=required, **(vars(holder) if holder else {})))


@blueprint.get("/api/v1/session", responses={200: Session, **DOCUMENTED})
def get_session(query: NoParameters) -> Response:
    """Who is signed in, and whether anyone must be."""
    return _session(present_holder())


@blueprint.post("/api/v1/session", responses={200: Session, **DOCUMENTED})
def post_session(query: NoParameters, body: SignIn) -> Response:
    """Sign in for twelve hours."""
    response = _session(checked_token(body.token.strip()))
    session = tokens.open_session(store(), body.token.strip())
    response.set_cookie(
        COOKIE,
        session,
        tokens.SESSION_S,
        secure=request.is_secure,
        httponly=True,
        samesite="Strict",
    )
    return response


@blueprint.delete("/api/v1/session", responses={200: Session, **DOCUMENTED})
def delete_session(query: NoParameters) -> Response:
    """Sign out."""
    tokens.close_session(store(), request.cookies.get(COOKIE, ""))
    response = _session(None)
    response.delete_cookie(COOKIE)
    return response
