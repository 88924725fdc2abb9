/// The rounds that estimate means, paired differences and outcomes on common random numbers. Start
/// at [dev.samw.internal.estimation.SummingRound] and [dev.samw.internal.estimation.Tiling].
@NullMarked
package dev.samw.internal.estimation;

import org.jspecify.annotations.NullMarked;
