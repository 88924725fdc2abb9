package dev.samw.internal.sensitivity;

import dev.samw.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// What one policy does, and how its neighbours compare, on paths that took no part in choosing it.
///
/// @param tolerance the difference in value that does not matter
/// @param weighted whether the model needs importance sampling, which all but the `bands` then use
/// @param surface present only where there are two things to vary
/// @param notes what is missing, and why
public record SensitivityResult(
    double tolerance,
    boolean weighted,
    @Nullable ValueDistribution distribution,
    List<PeriodBand> bands,
    List<Slice> slices,
    @Nullable Surface surface,
    List<String> notes) {

  /// Returns an empty result with `notes`.
  public static SensitivityResult none(List<String> notes) {
    return new SensitivityResult(0, false, null, List.of(), List.of(), null, notes);
  }

  /// One way to change the policy.
  ///
  /// @param name that of a parameter, or of one of its slots
  /// @param home the position of the policy itself
  /// @param geometric whether the candidates grow by factors, so that a linear scale would crowd
  ///   them
  public record Axis(String name, Kind kind, double home, boolean geometric) {
    /// What a position on the axis is.
    public enum Kind {
      /// The value of one slot.
      VALUE,
      /// An amount added to every slot of a parameter, as far as its range and the condition let.
      SHIFT,
      /// Like a shift, but counted in candidates, since those are unevenly spaced.
      STEPS
    }
  }

  /// The policies along one axis, in order, the policy itself among them.
  public record Slice(Axis axis, long paths, List<Point> points) {}

  /// A neighbour's value less that of the policy on the same paths, and whether it was infeasible
  /// there.
  public record Point(double position, Estimate difference, boolean infeasible) {}

  /// The policies on a grid of two axes.
  ///
  /// @param cells those that meet the condition
  public record Surface(
      Axis x, List<Double> xs, Axis y, List<Double> ys, long paths, List<Cell> cells) {}

  /// The mean value of the policy at these indices of the grid, less that of the policy itself.
  public record Cell(int x, int y, double difference, boolean infeasible) {}
}
