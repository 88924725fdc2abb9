package dev.samw.internal.search.learn;

import dev.samw.Tolerance;
import dev.samw.internal.search.sample.Sample;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/// Shortens a rule's weights for a reader. The shorter rule is simulated first, since it may act
/// otherwise: a sum can lie just between two choices, or be a small difference of large terms.
final class WeightRounding {
  private static final List<Integer> DIGITS = List.of(5, 6, 8, 12);

  /// What rounding may cost, as a fraction of the tolerance, or of a constraint's standard error.
  private static final double MAX_LOSS_FRACTION = 0.25;

  private WeightRounding() {}

  /// Returns the rule with the minimum number of digits that does as well as `rule`.
  static double[] minimizeDigits(
      double[] rule, RuleTrainer trainer, Tolerance tolerance, double work) {
    List<double[]> rules = new ArrayList<>();
    DIGITS.forEach(digits -> rules.add(roundWeights(rule, digits)));
    rules.add(rule);
    Sample sample = trainer.simulateRules(rules, work);
    int exact = DIGITS.size();
    return IntStream.range(0, exact)
        .filter(shorter -> isAcceptable(sample, shorter, exact, tolerance))
        .mapToObj(rules::get)
        .findFirst()
        .orElse(rule);
  }

  private static boolean isAcceptable(Sample sample, int shorter, int exact, Tolerance tolerance) {
    for (int response = 0; response < sample.responseCount(); response++) {
      double unit =
          response == 0
              ? tolerance.amountAt(sample.mean(exact, 0))
              : sample.standardError(exact, response);
      if (sample.mean(shorter, response) - sample.mean(exact, response)
          > MAX_LOSS_FRACTION * unit) {
        return false;
      }
    }
    return true;
  }

  private static double[] roundWeights(double[] rule, int digits) {
    var context = new MathContext(digits);
    return Arrays.stream(rule)
        .map(weight -> new BigDecimal(weight, context).doubleValue())
        .toArray();
  }
}
