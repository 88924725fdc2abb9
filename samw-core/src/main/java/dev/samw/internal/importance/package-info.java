/// Defensive importance sampling (Hesterberg, 1995) of the tails of a model's draws. A
/// [dev.samw.internal.importance.TailPlan] says which tails are sampled, and
/// [dev.samw.internal.importance.WeightedSimulator] applies it.
@NullMarked
package dev.samw.internal.importance;

import org.jspecify.annotations.NullMarked;
