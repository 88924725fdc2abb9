package dev.samw.internal.result;

import dev.samw.Estimate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// What one policy is worth, on paths that took no part in choosing it.
///
/// @param track the mean per period of each tracked name, in the model's order
/// @param difference its value less that of a second policy on the same paths, if there is one
/// @param kurtosis that of the value or of the difference, whichever is larger. It is about n where
///   one path in n carries the variance, and 0 where there is no variance
/// @param outcomes in the order in which they were named
/// @param constraints as these paths alone judge them
/// @param truncatedFraction the fraction of paths that reached the horizon before `until` was true;
///   with a second policy, the larger of the two
/// @param constantSample null unless a result did not vary, without being shown to be deterministic
public record Measurement(
    long paths,
    Estimate value,
    Map<String, Estimate> track,
    @Nullable Estimate difference,
    double kurtosis,
    List<OutcomeResult> outcomes,
    List<ConstraintResult> constraints,
    double truncatedFraction,
    @Nullable ConstantSample constantSample) {
  public Measurement withOutcomes(List<OutcomeResult> named, Map<String, Estimate> tracked) {
    return new Measurement(
        paths,
        value,
        tracked,
        difference,
        kurtosis,
        named,
        constraints,
        truncatedFraction,
        constantSample);
  }

  public Measurement withDifference(Estimate difference) {
    return new Measurement(
        paths,
        value,
        track,
        difference,
        kurtosis,
        outcomes,
        constraints,
        truncatedFraction,
        constantSample);
  }
}
