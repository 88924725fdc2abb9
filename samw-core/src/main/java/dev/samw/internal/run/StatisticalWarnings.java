package dev.samw.internal.run;

import dev.samw.Estimate;
import dev.samw.Tolerance;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.request.Setting;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.statistics.StudentT;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;

/// The warnings that say where a result's statistics deserve doubt, and what to do about it.
public final class StatisticalWarnings {
  public static final Message NEAR_ZERO =
      Message.of(
          "The best value is too near zero for a percentage of it to mean anything. Give the tolerance"
              + " as an amount in the model's units, such as ",
          Setting.TOLERANCE.mention("0.1"),
          ".");

  static final Message IGNORED_SEED =
      Message.of(
          "The simulator gave different values for the same policy and seed, so the policies did not"
              + " meet common paths. The answer holds, but it takes more paths and will not repeat."
              + " Draw every random number from the seed or noise that the simulator is given.");

  private StatisticalWarnings() {}

  /// Whether the events that carry the variance are expected fewer than ten times in the paths.
  public static boolean hasTooFewRareEvents(double kurtosis, long paths) {
    return kurtosis > StudentT.RARE_KURTOSIS
        && paths < OptimalityGap.MIN_EXPECTED_EVENTS * kurtosis;
  }

  /// Says why the interval of a mean on `paths` paths is open toward its long tail.
  static Message describeOpenTail(long paths) {
    return Message.of(
        "A few of the " + Decimals.formatCount(paths),
        " paths that measured the value carry most of its variance, so its confidence interval is"
            + " open toward them. To close it, evaluate the policy with ",
        Setting.PATHS.mention(roundUp(10.0 * paths)),
        " or more.");
  }

  /// Returns a kurtosis, or 0 if the rare events behind it move the mean by less than the
  /// tolerance. Events on one path in n give a kurtosis near n, and add deviation / √n to the mean.
  public static double kurtosisIfMaterial(double kurtosis, double deviation, double tolerance) {
    return deviation > tolerance * Math.sqrt(kurtosis) ? kurtosis : 0;
  }

  /// Returns a round number of paths that expect the events behind `kurtosis` twice as often as a
  /// gap needs, since a sample's kurtosis is noisy.
  public static long computeScreeningPaths(double kurtosis) {
    return roundUp(2 * OptimalityGap.MIN_EXPECTED_EVENTS * kurtosis);
  }

  /// Says why a race that screened its policies on `screenedPaths` paths claims no gap.
  public static Message describeShortScreening(double kurtosis, long screenedPaths) {
    return Message.of(
        String.format(
            Locale.ROOT,
            "A few paths carry most of the variance: about 1 in %,d. The policies were screened on %,d paths, too"
                + " few for events so rare, so no optimality gap is claimed. For one, run again with ",
            roundUp(kurtosis),
            screenedPaths),
        Setting.FIRST_PATHS.mention(computeScreeningPaths(kurtosis)),
        " or more.");
  }

  /// Warns if a run that ended by itself knows the value much less well than the tolerance.
  public static Optional<Message> checkPrecision(Measurement measured, Tolerance tolerance) {
    Estimate value = measured.value();
    double excess = value.halfWidth() / tolerance.amountAt(value.mean());
    if (!(excess > 2) || Double.isInfinite(value.halfWidth())) {
      return Optional.empty();
    }
    if (tolerance.isRelative() && Math.abs(value.mean()) < 10 * value.halfWidth()) {
      return Optional.of(NEAR_ZERO);
    }
    long paths = roundUp(Math.min(Setting.MAX_PATHS, excess * excess * measured.paths()));
    return Optional.of(
        Message.of(
            "The value's confidence interval is wider than the tolerance, which does not affect the optimality gap. To"
                + " narrow it that far, evaluate the policy with ",
            Setting.PATHS.mention(paths),
            "."));
  }

  /// Says that `run` stopped in its first round, whose length is the setting `paths`.
  public static Message describeUnfinished(Run run, int tried, int policies, Setting<Long> paths) {
    // A weighted race has a minimum round length, whatever the setting.
    boolean isFixed = paths.equals(Setting.FIRST_PATHS) && run.task().simulator().isWeighted();
    return Message.of(
        Run.FIRST_ROUND_PREFIX + "round, so the policy is only the best so far",
        tried == policies
            ? ", on a part of the paths"
            : String.format(Locale.ROOT, " of %,d tried, out of %,d", tried, policies),
        ". Allow more time",
        isFixed ? "." : Message.of(", or lower ", paths.mention(), "."));
  }

  /// Returns the error that the estimand `what` was undefined on `paths` paths.
  public static DiagnosticMessage describeUndefined(String what, long paths) {
    return DiagnosticMessage.of(
            Code.UNDEFINED_VALUE,
            what,
            " is undefined on ",
            Decimals.formatCount(paths),
            " paths, as a ratio is when its divisor is 0 on all of them.")
        .withRemedy("Check what it divides by, or give that a floor with max().");
  }

  private static long roundUp(double value) {
    return new BigDecimal(value).round(new MathContext(1, RoundingMode.CEILING)).longValue();
  }
}
