/// Estimates the best value over all ways of acting by a simulation tree: the paper's two
/// baselines. Start at [dev.samw.internal.optimum.tree.TreeSearch].
package dev.samw.internal.optimum.tree;
