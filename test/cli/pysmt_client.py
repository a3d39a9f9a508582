"""Drives the command in the arguments through pySMT's generic SMT-LIB wrapper."""
import sys

from pysmt.logics import QF_UFLIRA
from pysmt.shortcuts import GT, Equals, Int, Plus, Real, Solver, Symbol, get_env
from pysmt.typing import INT, REAL

get_env().factory.add_generic_solver("satura", sys.argv[1:], [QF_UFLIRA])
x, y = Symbol("x", INT), Symbol("y", REAL)

with Solver(name="satura", logic=QF_UFLIRA) as solver:
    solver.add_assertion(Equals(Plus(x, Int(5)), Int(2)))
    solver.add_assertion(Equals(Plus(y, y), Real(1)))
    solver.push()
    solver.add_assertion(GT(x, Int(0)))
    print(solver.solve())
    solver.pop()
    # Values come last: the wrapper leaves the newline after them unread, with any solver.
    print(solver.solve(), solver.get_py_value(x), solver.get_model().get_py_value(y))
