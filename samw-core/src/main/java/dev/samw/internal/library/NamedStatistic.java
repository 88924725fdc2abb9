package dev.samw.internal.library;

import dev.samw.Limit;
import dev.samw.Statistic;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.outcome.Estimand;
import java.util.List;
import java.util.Locale;

/// The inside of a [Statistic], whose responses have names and no numbers yet.
///
/// @param level that of a quantile or a tail mean
public record NamedStatistic(Kind kind, List<String> responses, double level) implements Statistic {
  /// The factories of [Statistic].
  public enum Kind {
    EXPECTED,
    PROBABILITY,
    RATIO,
    DEVIATION,
    QUANTILE,
    CVAR
  }

  public NamedStatistic {
    if ((kind == Kind.QUANTILE || kind == Kind.CVAR) && !(level > 0 && level < 1)) {
      throw DiagnosticMessage.of(
              Code.INVALID_MODEL,
              "The level for ",
              responses.get(0),
              " is ",
              Decimals.format(level),
              ".")
          .withRemedy("Give one between 0 and 1, such as 0.95.")
          .toException();
    }
  }

  @Override
  public Limit atLeast(double bound) {
    return new NamedConstraint(this, true, bound, null, false);
  }

  @Override
  public Limit atMost(double bound) {
    return new NamedConstraint(this, false, bound, null, false);
  }

  @Override
  public Limit greaterThan(double bound) {
    return new NamedConstraint(this, true, bound, null, true);
  }

  @Override
  public Limit lessThan(double bound) {
    return new NamedConstraint(this, false, bound, null, true);
  }

  /// Returns the estimand, in which each response is numbered by its index in `names`.
  Estimand toEstimand(List<String> names) {
    int response = names.indexOf(responses.get(0));
    return switch (kind) {
      case EXPECTED -> new Estimand.Mean(response);
      case PROBABILITY -> new Estimand.Mean(response, true);
      case RATIO ->
          Estimand.ratio(
              new Estimand.Mean(response), new Estimand.Mean(names.indexOf(responses.get(1))));
      case DEVIATION -> new Estimand.Deviation(response);
      case QUANTILE -> new Estimand.Quantile(response, level);
      case CVAR -> new Estimand.Cvar(response, level);
    };
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT)
        + "("
        + String.join(", ", responses)
        + (level == 0 ? "" : ", " + Decimals.format(level))
        + ")";
  }
}
