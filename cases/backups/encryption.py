"""A stream under a passphrase: scrypt for the key, then Cobblestone-256, which authenticates each chunk and the end."""

import codecs
import io
import os
import unicodedata
from pathlib import Path
from typing import IO, Any

from cryptography.cobblestone import Cobblestone256Decryptor, Cobblestone256Encryptor
from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.kdf.scrypt import Scrypt

from cases.refusals import Refusal

MARK = b"duecourse encrypted backup 1\n"
SALT, CHUNK = 16, 64 * 1024
SHORTEST, LONGEST = 16, 1000


def read_passphrase(path: Path) -> str:
    """However an editor saved it: the file may be typed again, years later, on another system."""
    try:
        with path.open("rb") as file:
            data = file.read(8 * LONGEST)
        wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        text = unicodedata.normalize("NFKC", data.decode("utf-16" if wide else "utf-8-sig")).strip()
    except OSError as error:
        raise Refusal(f"The passphrase cannot be read from {path} ({error.strerror}).") from None
    except UnicodeError:
        raise Refusal(f"{path} is not UTF-8 text. Save the passphrase as UTF-8.") from None
    if not text.isprintable() or not SHORTEST <= len(text) <= LONGEST:
        raise Refusal(f"{path} must hold only the passphrase: one line of {SHORTEST} to {LONGEST:,} letters, in UTF-8.")
    return text


def _key(passphrase: str, salt: bytes) -> bytes:
    return Scrypt(salt=salt, length=32, n=2**17, r=8, p=1).derive(passphrase.encode())


class Encrypting(io.RawIOBase):
    def __init__(self, out: IO[bytes], passphrase: str) -> None:
        salt = os.urandom(SALT)
        self.out, self.cipher = out, Cobblestone256Encryptor(_key(passphrase, salt), MARK)
        out.write(MARK + salt)

    def write(self, data: Any) -> int:
        self.out.write(self.cipher.update(data))
        return len(data)

    def finish(self) -> None:
        self.out.write(self.cipher.finalize())


class Decrypting(io.RawIOBase):
    """`source` has been read as far as the end of `MARK`."""

    def __init__(self, source: IO[bytes], passphrase: str) -> None:
        self.source, self.cipher = source, Cobblestone256Decryptor(_key(passphrase, source.read(SALT)), MARK)
        self.waiting, self.ended = bytearray(), False

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not self.waiting and not self.ended:
            data = self.source.read(CHUNK)
            self.ended = not data
            try:
                self.waiting += self.cipher.update(data) if data else self.cipher.finalize()
            except InvalidTag:
                raise Refusal(
                    "The passphrase is wrong, or the backup is damaged or cut short. Check it, or use another copy."
                ) from None
        size = min(len(buffer), len(self.waiting))
        buffer[:size] = self.waiting[:size]
        del self.waiting[:size]
        return size
