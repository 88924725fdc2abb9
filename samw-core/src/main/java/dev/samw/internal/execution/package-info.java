/// Executes the chunks of a [dev.samw.internal.execution.Round] on threads, and merges their
/// summaries in a fixed order. [dev.samw.internal.execution.Runner] is the seam to a cluster.
@NullMarked
package dev.samw.internal.execution;

import org.jspecify.annotations.NullMarked;
