"""`%%ideal` cells, which share one session."""

from typing import Any

from ._session import Session


def load_ipython_extension(shell: Any) -> None:
    """IPython calls this for `%load_ext ideal`."""
    from IPython.display import display

    session = Session()

    def ideal(line: str, cell: str) -> None:
        """Evaluates the cell in the `.ideal` language, and shows it typeset with its results."""
        display({"text/html": session.html(f"{line}\n{cell}")}, raw=True)

    shell.register_magic_function(ideal, "cell")
