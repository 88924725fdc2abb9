package dev.samw.internal.search.sample;

import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.run.Run;
import java.util.Arrays;

/// What the searches have in common in finding a starting point.
public final class StartingPoints {
  private StartingPoints() {}

  /// Draws `count` fractions of a range. Uniform draws seldom meet a budget or a chain such as `a <
  /// b < c`. Shaped ones do.
  public static double[] drawShapedFractions(int count, SearchRandom random) {
    double[] fractions = new double[count];
    double scale = random.bernoulli(0.5) ? 1.0 / random.nextLogUniform(2 * count + 2) : 1;
    Arrays.setAll(fractions, i -> scale * random.uniform());
    if (random.bernoulli(0.3)) {
      Arrays.sort(fractions);
    }
    if (random.bernoulli(0.5)) {
      Arrays.setAll(fractions, i -> 1 - fractions[i]);
    }
    return fractions;
  }

  /// Says that the user's starting policy could not be used.
  public static void warnOnDropped(Run run) {
    run.warn(
        "The starting policy breaks the 'where' condition, and none near it was found that meets"
            + " it. The search began without it.");
  }

  /// Says how many of its values had to be changed, if any.
  public static void warnOnMoved(Run run, long moved) {
    if (moved > 0) {
      run.warn(
          "The starting policy is not in this set, so the search began from one near it, with "
              + moved
              + " of its values changed.");
    }
  }
}
