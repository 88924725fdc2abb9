package dev.samw;

/// Builds a problem whose simulator gives several responses. Each method returns a new study.
///
/// @param <P> a policy
public interface Study<P> {
  /// Adds a statistic to report with its interval, in [Solution#outcomes].
  Study<P> outcome(String name, Statistic statistic);

  /// Adds a constraint that the chosen policy must satisfy.
  Study<P> subjectTo(Limit limit);

  /// Returns the problem of making a statistic as small as the constraints allow.
  Problem<P> minimize(Statistic objective);

  /// Returns the problem of making a statistic as large as the constraints allow.
  Problem<P> maximize(Statistic objective);
}
