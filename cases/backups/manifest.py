"""The first file in a backup, which says what made it and what it holds."""

import json

from pydantic import AwareDatetime, BaseModel

from cases.refusals import Refusal

FORMAT = 1
LATER = (
    "This backup was made by a later release of Duecourse{why}. Install that release, or a newer one, to restore it."
)


class Damaged(Refusal):
    def __init__(self, why: str) -> None:
        super().__init__(f"The backup is damaged, cut short or altered: {why}. Use another copy.")


class Contents(BaseModel):
    columns: list[str]
    rows: int


class Manifest(BaseModel):
    format: int
    made_at: AwareDatetime
    engine: str
    migrations: list[tuple[str, str]]
    tables: dict[str, Contents]
    public_key: str  # So that what was signed can be checked even if the keys are lost.
    keys_left_out: dict[str, str]  # The digest of each, so that a restore can tell whether it has the right ones.

    @classmethod
    def read(cls, text: bytes) -> "Manifest":
        try:
            data = json.loads(text)
            if data["format"] > FORMAT:
                raise Refusal(LATER.format(why=""))
            return cls.model_validate(data)
        except (ValueError, LookupError, TypeError, RecursionError):
            raise Damaged("its manifest cannot be read") from None
