package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Axis;
import java.util.List;

/// Steps that share one loop nest, all vector or all scalar. A recurrence is a group by itself.
record FusionGroup(List<Axis> loops, boolean scalar, List<ComputeStep> steps) {}
