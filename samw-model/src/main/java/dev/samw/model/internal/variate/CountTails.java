package dev.samw.model.internal.variate;

import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/// The tails of a count distribution beyond the probability 2^-53, which no uniform number reaches.
public final class CountTails {
  private static final double MAX_COUNT = 0x1p53;

  private final CountDistribution family;
  private final double a;
  private final double b;

  private CountTails(CountDistribution family, double a, double b) {
    this.family = family;
    this.a = a;
    this.b = b;
  }

  /// Returns the tails for the accepted arguments `a` and `b`, or null if `family` is no count
  /// distribution or has only one outcome.
  public static @Nullable CountTails of(Distribution family, double a, double b) {
    if (a == 0) {
      return null;
    }
    return switch (family) {
      case POISSON -> new CountTails(CountDistribution.POISSON, a, b);
      case NEGBINOMIAL -> new CountTails(CountDistribution.NEGBINOMIAL, a, b);
      case GEOMETRIC -> new CountTails(CountDistribution.NEGBINOMIAL, a, a * (1 + a));
      case BINOMIAL -> b > 0 && b < 1 ? new CountTails(CountDistribution.BINOMIAL, a, b) : null;
      default -> null;
    };
  }

  /// Returns the outcome above which, or below which, a probability of at most `tailMass` lies.
  public double findEnd(boolean upper, double tailMass) {
    return findFirst(k -> {
      double tail = family.computeWaitingTimeTail(k, a, b);
      return upper
          ? IncompleteGammaBeta.lowerTail(tail) <= tailMass
          : IncompleteGammaBeta.upperTail(tail) > tailMass;
    });
  }

  /// Tabulates the outcomes between the ends for `tailMass`, or returns null if there are more than
  /// `maxEntries`.
  public @Nullable DiscreteTable tabulate(
      double tailMass, int maxEntries, Runnable cancellationCheck) {
    double low = findEnd(false, tailMass);
    double size = findEnd(true, tailMass) - low + 1;
    if (size > maxEntries) {
      return null;
    }
    double[] outcomes = new double[(int) size];
    double[] masses = new double[outcomes.length];
    for (int i = 0; i < outcomes.length; i++) {
      cancellationCheck.run();
      outcomes[i] = low + i;
      masses[i] = outcomes.length == 1 ? 1 : family.mass(outcomes[i], a, b);
    }
    return DiscreteTable.of(outcomes, masses);
  }

  /// Returns the smallest count that passes a monotonic `test`, by doubling and bisection.
  private static double findFirst(DoublePredicate test) {
    double low = -1;
    double high = 0;
    while (high < MAX_COUNT && !test.test(high)) {
      low = high;
      high = Math.max(1, 2 * high);
    }
    while (high - low > 1) {
      double middle = low + Math.floor((high - low) / 2);
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
