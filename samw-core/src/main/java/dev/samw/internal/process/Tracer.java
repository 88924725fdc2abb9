package dev.samw.internal.process;

import java.util.List;

/// Looks inside the paths of one policy, which a simulator cannot.
public interface Tracer {
  List<String> names();

  /// Returns how many periods it records, from the first that is simulated.
  int periods();

  /// Returns a column for each name, with a value for each period.
  List<double[]> trace(long seed, long path);
}
