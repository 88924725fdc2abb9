package dev.samw;

import java.io.Serializable;

/// A bound that the chosen policy must keep. It prints as `ratio(sold, demand) >= 0.98`.
public interface Limit extends Serializable {
  /// Returns this constraint with another margin. The gap covers the policies that meet every
  /// constraint with its margin to spare. By default that is a twentieth of the way to the nearer
  /// of 0 and 1 for a bound between them, and otherwise 1% of the bound. A smaller margin takes
  /// more paths.
  Limit margin(double margin);
}
