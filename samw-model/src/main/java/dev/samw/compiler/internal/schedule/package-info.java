/// Schedules the graph: hoists each node to the routine that runs least often, fuses loops, splits
/// routines into stages and lays out their memory. Start at [KernelProgram] and [Scheduler].
package dev.samw.compiler.internal.schedule;
