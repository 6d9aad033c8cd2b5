"""The one place where a user's file becomes bytes, and bytes become text."""

import codecs
import json
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from hogsag.errors import FileError

MAX_TEXT_BYTES = 20_000_000
ZIP_MARK = b"PK\x03\x04"

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257"]


@dataclass(frozen=True)
class SourceFile:
    """A user's file, read once, so that what is stored is what was used."""

    path: Path
    content: bytes
    name: str = ""  # as the file that refers to it spells it
    bundle: Mapping[str, bytes] | None = None  # stands in for the disk

    def beside(self, name: str, max_bytes: int = MAX_TEXT_BYTES) -> "SourceFile":
        """A file that this one names, with either kind of slash."""
        path = self.path.parent / name.replace("\\", "/")
        if self.bundle is None:
            return replace(read_source(path, max_bytes), name=name)
        if name not in self.bundle:
            raise FileError(f"{path}: no such file")
        return SourceFile(path, self.bundle[name], name, self.bundle)

    def error(self, cause: str) -> FileError:
        return FileError(f"{self.path}: {cause}")

    def text(self) -> str:
        """Decode the file, with Unix line ends and composed accents."""
        try:
            text = self.content.decode(
                self._marked_encoding() or self.guessed_code_page() or "utf-8"
            )
        except UnicodeDecodeError as error:
            raise self.error(f"byte {error.start} is not valid text; save it as UTF-8") from None
        if "\0" in text:
            raise self.error("this is not a text file")
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        return unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a"))

    def json(self) -> Any:
        try:
            return json.loads(self.text())
        except (ValueError, RecursionError) as error:
            raise self.error(f"not valid JSON: {error}") from None

    def guessed_code_page(self) -> str | None:
        """The likeliest Windows code page, or None for Unicode and for a workbook."""
        if self._marked_encoding() or self.content.startswith(ZIP_MARK):
            return None
        try:
            self.content.decode("utf-8")
        except UnicodeDecodeError:
            from charset_normalizer import from_bytes  # noqa: PLC0415 (slow, and rarely needed)

            match = from_bytes(self.content, cp_isolation=_CODE_PAGES).best()
            # A few accents fit several pages equally well; the commonest then wins.
            if match is None or "cp1252" in match.could_be_from_charset:
                return "cp1252"
            return match.encoding
        return None

    def _marked_encoding(self) -> str | None:
        for mark, encoding in _BYTE_ORDER_MARKS:
            if self.content.startswith(mark):
                return encoding
        head = self.content[:400]
        even, odd = head[0::2].count(0), head[1::2].count(0)
        if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
            return "utf-16-le" if odd > even else "utf-16-be"
        return None


def read_source(path: Path, max_bytes: int = MAX_TEXT_BYTES) -> SourceFile:
    try:
        if path.exists() and not path.is_file():
            raise FileError(f"{path}: this is a folder or a device, not a file")
        size = path.stat().st_size
        if size > max_bytes:
            raise FileError(
                f"{path}: the file has {size / 1e6:.0f} MB; the limit is {max_bytes / 1e6:.0f} MB"
            )
        content = path.read_bytes()
    except FileNotFoundError:
        raise FileError(f"{path}: no such file") from None
    except (OSError, ValueError) as error:
        raise FileError(f"{path}: cannot be read ({error})") from None
    if not content.strip():
        raise FileError(f"{path}: the file is empty")
    return SourceFile(path, content, path.name)
