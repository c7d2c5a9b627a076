from os import PathLike

class Session:
    def __init__(
        self,
        timeout: float | None,
        memory: int | None,
        threads: int | None,
        certify: bool,
        seed: int,
        path: str | PathLike[str] | None,
    ) -> None: ...
    def evaluate(self, text: str, line: int, with_page: bool) -> tuple[str, str]: ...

def run(arguments: list[str]) -> int: ...
