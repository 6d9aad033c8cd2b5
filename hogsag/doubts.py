"""Doubts about a result, which travel with it as its `warnings`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Doubt:
    """A stable code for programs and a sentence for people."""

    code: str
    message: str
