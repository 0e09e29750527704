"""What the client does, as a line of JSON for each event."""

import json
from typing import Any


def log(event: str, **facts: object) -> None:
    print(json.dumps({"event": event, **facts}), flush=True)


def name(enum: Any, value: int) -> str | int:
    """A newer server may send a value that has no name here."""
    return enum.Name(value) if value in enum.values() else value
