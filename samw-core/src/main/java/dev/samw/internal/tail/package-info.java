/// The probe that finds which tails of a model's draws need importance sampling. It forces each
/// draw to its extremes, and compares the result with the ordinary path. Start at
/// [dev.samw.internal.tail.TailProbe].
@NullMarked
package dev.samw.internal.tail;

import org.jspecify.annotations.NullMarked;
