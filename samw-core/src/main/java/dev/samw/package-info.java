/// Finds the best policy for a decision under uncertainty, by simulation.
///
/// ```java
/// var policies = Policies.grid().range("s", 0, 63).range("S", 1, 128)
///     .where(p -> p.get("s") < p.get("S"));
/// var problem = Problem.minimize(policies, (policy, noise) -> cost(policy, noise.stream("demand")));
/// Solution<Policy> best = Solver.race().tolerance(Tolerance.percent(1)).solve(problem);
/// ```
///
/// Start with [dev.samw.Policies], [dev.samw.Problem] and [dev.samw.Solver]. Their objects are
/// immutable, and may be shared between threads. An invalid argument is an
/// [dev.samw.InvalidInputException].
///
/// The interfaces for you to implement are [dev.samw.Simulation], [dev.samw.FigureSimulation],
/// [dev.samw.Rule], [dev.samw.Grid.Filter], [dev.samw.Grid.Quantity], [dev.samw.MarkovProcess] and
/// [dev.samw.DiscreteProcess]. Get all others from their factory methods. Packages named `internal`
/// may change in any release.
@NullMarked
package dev.samw;

import org.jspecify.annotations.NullMarked;
