/// Interval arithmetic. [dev.samw.model.internal.interval.Interval] has the transfer function of
/// each operation, which the checker and the compiler's range analyses share.
@NullMarked
package dev.samw.model.internal.interval;

import org.jspecify.annotations.NullMarked;
