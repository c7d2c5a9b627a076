"""Evaluating text in the `.ideal` language."""

import json
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from typing import Any

from . import _native
from ._values import Data, value_of


@dataclass(frozen=True)
class Result:
    """A query with its value. `text` is the value as a document records it, and `data` is its tree."""

    line: int
    source: str
    type: str
    text: str
    proved: bool
    steps: list[str] = field(repr=False)
    data: Data = field(repr=False)

    @cached_property
    def value(self) -> Any:
        """The value as Python data, with SymPy expressions for polynomials if SymPy is installed."""
        return value_of(self.data)


@dataclass(frozen=True)
class Diagnostic:
    """An error or a warning. Lines and columns count from 1."""

    line: int
    column: int
    end_line: int
    end_column: int
    severity: str
    code: str
    message: str
    hint: str | None = None


@dataclass(frozen=True)
class Report:
    """The results and the problems of a text, each in its order."""

    results: list[Result]
    diagnostics: list[Diagnostic]

    @property
    def errors(self) -> list[Diagnostic]:
        return [diagnostic for diagnostic in self.diagnostics if diagnostic.severity == "error"]


class Error(Exception):
    """A question that has no answer, or that passed a limit."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic.message)
        self.diagnostic = diagnostic


class Session:
    """Evaluates one text after another. Each sees the definitions of the earlier ones that had no error.

    `timeout` is in seconds for each statement, and `memory` in MiB. Imports are relative to the file `path`.
    """

    def __init__(
        self,
        *,
        timeout: float | None = 600,
        memory: int | None = None,
        threads: int | None = None,
        certify: bool = False,
        seed: int = 0,
        path: str | PathLike[str] | None = None,
    ) -> None:
        self._native = _native.Session(timeout, memory, threads, certify, seed, path)
        self._earlier = ""

    def evaluate(self, text: str) -> Report:
        """The report on `text`. A mistake in it, or a limit that it reaches, is a diagnostic."""
        return self._evaluate(text, with_page=False)[0]

    def html(self, text: str) -> str:
        """Evaluates `text`, and gives it typeset with its results, as a part of a page."""
        return self._evaluate(text, with_page=True)[1]

    def _evaluate(self, text: str, with_page: bool) -> tuple[Report, str]:
        whole = self._earlier + text.replace("\r\n", "\n").replace("\r", "\n")
        skipped = self._earlier.count("\n")
        encoded, page = self._native.evaluate(whole, skipped + 1, with_page)
        found = json.loads(encoded)
        results = [
            Result(it["line"] - skipped, it["source"], it["type"], it["value"], it["proved"], it["steps"], it["data"])
            for it in found["results"]
        ]
        # An error is never hidden, even one that a limit has brought about in an earlier text.
        diagnostics = [
            Diagnostic(**{**it, "line": it["line"] - skipped, "end_line": it["end_line"] - skipped})
            for it in found["diagnostics"]
        ]
        report = Report(results, diagnostics)
        if not report.errors:
            # The blank line keeps the next text from going on with the last statement.
            self._earlier = whole + "\n\n"
        return report, page


def evaluate(text: str, **options: Any) -> Report:
    """The report on a document. The `options` are those of `Session`."""
    return Session(**options).evaluate(text)
