"""The engineering on arrays: methods, formulas, solvers and test specimens."""
