package dev.samw.internal.run;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.result.Work;
import org.jspecify.annotations.Nullable;

/// Where a run has got to.
///
/// @param stage what it is doing, such as "pilot", "round 3" or "measuring"
/// @param policies how many policies this stage simulates
/// @param fraction how much of this stage is done, from 0 to 1
/// @param work what the run has done so far
/// @param notice something to tell the user once, such as how long the run may take
public record RunProgress(
    String stage, long policies, double fraction, Work work, @Nullable Message notice) {}
