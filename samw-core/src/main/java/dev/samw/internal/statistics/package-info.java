/// Sums that merge, and the bounds and intervals that follow from them. Start at
/// [dev.samw.internal.statistics.Moments] and [dev.samw.internal.statistics.StudentT].
package dev.samw.internal.statistics;
