/// Finds the best value of a process that never ends: the mean of a period, or the discounted value
/// for ever. Start at [dev.samw.internal.optimum.longrun.LongRun]. `GraphBuilder` makes every
/// transition once, and `ValueIteration` sweeps over them until its bounds meet.
package dev.samw.internal.optimum.longrun;
