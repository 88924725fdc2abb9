/// The seam between the methods and whatever values a policy on a path:
/// [dev.samw.internal.simulator.Simulator].
package dev.samw.internal.simulator;
