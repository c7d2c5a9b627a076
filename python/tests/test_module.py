import _thread
import random
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from pathlib import Path

import nbclient
import nbformat
import pytest
import sympy
from sympy.abc import a, t, x, y, z

import ideal

CYCLIC = """ring R = GF(32003)[x[0..10]]
let cycle(k) = sum([product([x[mod(i + j, 11)] for j in 1..k]) for i in 0..10])
dim(<[cycle(k) for k in 1..10], product(vars()) - 1>)"""


def test_values_are_python_data():
    report = ideal.evaluate("ring R = QQ[x, y]\n[2, 1/3]\n10^5000\n(x + y)^2\nx in <y>\nassert x == y")
    expected = [[2, Fraction(1, 3)], 10**5000, x**2 + 2 * x * y + y**2, False]
    assert [result.value for result in report.results] == expected
    assert [(error.line, error.code) for error in report.errors] == [(6, "assertion")]


def test_a_session_keeps_the_texts_without_errors():
    session = ideal.Session()
    session.evaluate("ring R = QQ[x]\nlet n = 2\nn")
    assert session.evaluate("let n = 3\n(").errors[0].line == 2
    assert [(result.line, result.value) for result in session.evaluate("-x^n").results] == [(1, -(x**2))]


@pytest.mark.parametrize("seed", range(24))
def test_groebner_is_sympys(seed):
    draw = random.Random(seed)
    monomials = [1, x, y, z, x * y, y * z, x**2, z**2]
    scale = sympy.Rational(1, 2) if seed % 4 == 0 else 1
    system = [sum(draw.choice([-3, 1, 3, 5]) * m for m in draw.sample(monomials, 3)) * scale for _ in range(3)]
    options = {"order": ["lex", "grlex", "grevlex"][seed % 3]} | ({"modulus": 101} if seed % 4 == 1 else {})
    assert ideal.groebner(system, x, y, z, **options) == sympy.groebner(system, x, y, z, **options).exprs


def test_names_are_never_read():
    odd = sympy.Symbol('import "x"; y', positive=True)
    assert ideal.groebner([odd**2 - a, a * odd * y - 1], y, odd) == [a**2 * y - odd, odd**2 - a]


def test_solving_and_eliminating():
    assert ideal.eliminate([x - t**2, sympy.Eq(y, t**3)], t) == [x**3 - y**2]
    assert set(ideal.solve([x**2 + 4], x)) == {(2 * sympy.I,), (-2 * sympy.I,)}
    [(root, half)] = ideal.solve_real([x**3 + 2, 2 * y - 1], x, y, digits=30)
    assert abs(root + sympy.cbrt(2).n(40)) < 1e-28 and half == sympy.Rational(1, 2)
    with pytest.raises(ideal.Error, match="infinite"):
        ideal.solve([x * y], x, y)


@pytest.mark.parametrize("bad", [sympy.sin(x), 1 / x, 0.5 * x, sympy.sqrt(2) * x, x**y, "x + 1", x > 0])
def test_what_is_no_polynomial_is_named(bad):
    with pytest.raises((TypeError, ValueError)) as raised:
        ideal.groebner([x + y, bad], x, y)
    assert str(bad) in str(raised.value)


def test_limits_hold():
    assert [error.code for error in ideal.evaluate(CYCLIC, timeout=0.2).errors] == ["limit"]
    assert [error.code for error in ideal.evaluate("let L = 1..2500\nmatrix([L for k in L])", memory=32).errors] == [
        "limit"
    ]


def test_another_thread_can_interrupt_and_the_session_goes_on():
    # A shell starts a background job with this signal ignored, and Python then sets no handler.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    session = ideal.Session()
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        session.evaluate(CYCLIC)
    assert session.evaluate("1 + 1").results[0].value == 2


def test_the_command_is_installed(tmp_path):
    (tmp_path / "a.ideal").write_text("1 + 1 => 3\n")
    done = subprocess.run([Path(sys.executable).with_name("ideal"), "check"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 1 and b"stale-result" in done.stdout + done.stderr


def test_a_notebook_shows_each_cell_alone():
    cells = ["%load_ext ideal", "%%ideal\n# <b>First</b>\nring R = QQ[x, y]", "%%ideal\nplot(x^2 + y^2 - 1)"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    nbclient.NotebookClient(notebook).execute()
    first, second = (cell.outputs[0].data["text/html"] for cell in notebook.cells[1:])
    assert "<math" in first and "First" in first and "<b>" not in first
    assert "<svg" in second and "First" not in second
