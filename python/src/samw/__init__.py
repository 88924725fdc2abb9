"""Simulation optimization: finds the best policy for a decision under uncertainty.

`solve`, `evaluate`, `learn`, `exact` and `act` take a model, and `plan` takes a history of sales.
`minimize` and `maximize` take your function. Each runs samw in Java, and returns a `Result`.
"""

from ._candidates import array, real
from ._commands import act, evaluate, exact, learn, plan, solve
from ._errors import InputError, Mistake, Place, SamwError, SamwWarning
from ._functions import maximize, minimize
from ._results import Estimate, Plan, Result

__all__ = [
    "Estimate",
    "InputError",
    "Mistake",
    "Place",
    "Plan",
    "Result",
    "SamwError",
    "SamwWarning",
    "act",
    "array",
    "evaluate",
    "exact",
    "learn",
    "maximize",
    "minimize",
    "plan",
    "real",
    "solve",
]
