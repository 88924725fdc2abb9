/// Sets samw against Hipparchus's optimisers, on black boxes with known optima and equal budgets.
/// Start at [dev.samw.benchmarks.blackbox.Budgets].
package dev.samw.benchmarks.blackbox;
