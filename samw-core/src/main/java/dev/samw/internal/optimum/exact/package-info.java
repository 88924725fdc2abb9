/// Computes the best value over all ways of acting, with no simulation. Start at
/// [dev.samw.internal.optimum.exact.BackwardInduction].
package dev.samw.internal.optimum.exact;
