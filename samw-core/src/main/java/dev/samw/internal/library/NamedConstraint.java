package dev.samw.internal.library;

import dev.samw.Limit;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.outcome.Constraint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// The inside of a [Limit]. A margin of null is the default one.
record NamedConstraint(
    NamedStatistic statistic,
    boolean atLeast,
    double bound,
    @Nullable Double specifiedMargin,
    boolean strict)
    implements Limit {
  NamedConstraint {
    if (!Double.isFinite(bound)) {
      throw DiagnosticMessage.of(
              Code.INVALID_MODEL, "The bound on ", statistic, " is ", Decimals.format(bound), ".")
          .withRemedy("Give a finite number.")
          .toException();
    }
    if (specifiedMargin != null && !(specifiedMargin > 0 && Double.isFinite(specifiedMargin))) {
      throw DiagnosticMessage.of(
              Code.INVALID_MODEL,
              "The margin of the constraint on ",
              statistic,
              " is ",
              Decimals.format(specifiedMargin),
              ".")
          .withRemedy("Give one above 0.")
          .toException();
    }
  }

  @Override
  public Limit margin(double margin) {
    return new NamedConstraint(statistic, atLeast, bound, margin, strict);
  }

  Constraint toConstraint(List<String> names) {
    return new Constraint(
        toString(), "", statistic.toEstimand(names), atLeast, bound, specifiedMargin, strict);
  }

  @Override
  public String toString() {
    return statistic + (atLeast ? " >" : " <") + (strict ? " " : "= ") + Decimals.format(bound);
  }
}
