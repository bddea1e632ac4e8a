"""Which syntax a source is written in."""


def detect(text: str) -> str:
    return "tex"
