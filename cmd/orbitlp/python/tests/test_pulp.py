from fractions import Fraction

import pulp

import orbitlp
from support import Case


def shop(category=pulp.LpContinuous):
    problem = pulp.LpProblem("shop", pulp.LpMaximize)
    x = pulp.LpVariable("1: é <= \\End", 0, cat=category)
    y = pulp.LpVariable("free", 0, cat=category)
    z = pulp.LpVariable("e1", None, -1)
    problem += x + y + z + 0.1
    problem += 2 * x + y <= 4, "Subject To"
    problem += -x - 2 * y >= -4, "*"
    problem += x <= 5, "loose"
    return problem, x, y, z


class PulpTest(Case):
    def test_maximum_constant_and_odd_names(self):
        problem, x, y, z = shop()
        solver = orbitlp.PulpSolver()
        self.assertEqual(problem.solve(solver), pulp.LpStatusOptimal)
        self.assertEqual(problem.exact_objective, Fraction(53, 30))
        self.assertAlmostEqual(pulp.value(problem.objective), 53 / 30)
        self.assertEqual((x.exact_value, x.value()), (Fraction(4, 3), 4 / 3))
        self.assertEqual((z.exact_value, z.exact_dj, z.dj), (-1, 1, 1))
        rows = problem.constraints.values()
        self.assertEqual([3 * c.exact_pi for c in rows], [1, -1, 0])
        self.assertEqual([c.slack for c in rows], [0, 0, 11 / 3])
        self.assert_verified(solver.model, solver.answer)

    def test_other_statuses_clear_the_values(self):
        problem, x, y, z = shop()
        problem.solve(orbitlp.PulpSolver())
        z.upBound = None
        self.assertEqual(problem.resolve(), pulp.LpStatusUnbounded)
        problem += x >= 3
        self.assertEqual(problem.solve(problem.solver), -1)
        self.assertEqual(problem.sol_status, pulp.LpSolutionInfeasible)
        self.assertEqual(
            (x.value(), x.exact_value, problem.exact_objective), (None,) * 3)

    def test_no_objective(self):
        problem, x = pulp.LpProblem(), pulp.LpVariable("x")
        self.assertEqual(problem.solve(orbitlp.PulpSolver()), 1)
        problem += 3 * x == 1
        problem.solve(orbitlp.PulpSolver())
        self.assertEqual(x.exact_value, Fraction(1, 3))

    def test_relaxation(self):
        problem, x, _, _ = shop(pulp.LpInteger)
        problem.solve(orbitlp.PulpSolver(mip=False).copy())
        self.assertEqual(x.exact_value, Fraction(4, 3))

    def test_integer_and_binary_variables(self):
        for category in (pulp.LpInteger, pulp.LpBinary):
            problem, x, y, _ = shop(category)
            self.assertEqual(problem.solve(orbitlp.PulpSolver()), 1)
            self.assertEqual(problem.exact_objective, Fraction(11, 10))
            self.assertEqual((x.value() + y.value(), x.dj), (2, None))

    def test_stopped_search(self):
        problem, x, _, _ = shop(pulp.LpInteger)
        solver = orbitlp.PulpSolver(
            timeLimit=1, command=self.stopped_search(r"x0 1\nx1 -1\n"))
        self.assertEqual(problem.solve(solver), pulp.LpStatusNotSolved)
        self.assertEqual(problem.sol_status, pulp.LpSolutionIntegerFeasible)
        self.assertEqual(problem.exact_objective, Fraction(1, 10))

    def test_refusals(self):
        problem, x, y, _ = shop()
        absent = orbitlp.PulpSolver(command=self.folder / "absent")
        self.assertFalse(absent.available())
        self.assertRaises(orbitlp.CommandNotFound, problem.solve, absent)
        problem.sos1["s"] = {x: 1, y: 2}
        with self.assertRaisesRegex(orbitlp.ModelError, "ordered sets"):
            problem.solve(orbitlp.PulpSolver())
