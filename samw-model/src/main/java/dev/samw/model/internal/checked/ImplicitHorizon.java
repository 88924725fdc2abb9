package dev.samw.model.internal.checked;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.outcome.Criteria;
import dev.samw.model.internal.source.ModelLimits;
import java.util.Objects;
import java.util.Optional;

/// Decides whether the default horizon, which only bounds the work of a path, has changed a value.
public final class ImplicitHorizon {
  /// A discounted probability of truncation that is too small to show in a result.
  private static final double NEGLIGIBLE_PROBABILITY = 1e-9;

  private ImplicitHorizon() {}

  /// Returns the error for a value of `model` whose paths reach the horizon with `probability`
  /// before `until` is true, unless the model states that horizon or the truncation is negligible.
  public static Optional<DiagnosticMessage> diagnoseTruncation(
      CheckedModel model, double probability) {
    if (!model.origin().implicitHorizon()
        || probability * computeFinalWeight(model) <= NEGLIGIBLE_PROBABILITY) {
      return Optional.empty();
    }
    return Optional.of(
        createError(
            model,
            "on %s%% of the paths this is still false at the default horizon of %s periods, so their value is unknown."
                .formatted(
                    Decimals.formatSignificant(100 * probability, 2),
                    Decimals.formatCount(ModelLimits.DEFAULT_HORIZON))));
  }

  /// Returns the error for an optimum that a policy with longer paths may improve on.
  public static DiagnosticMessage diagnoseLongerPolicy(CheckedModel model) {
    return createError(
        model,
        "a policy under which this is still false at the default horizon of %s periods gains from more periods, so the best policy is unknown."
            .formatted(Decimals.formatCount(ModelLimits.DEFAULT_HORIZON)));
  }

  private static DiagnosticMessage createError(CheckedModel model, String cause) {
    DiagnosticMessage error =
        DiagnosticMessage.of(Code.AMBIGUOUS_INPUT, cause)
            .withRemedy(
                "Set `horizon` to the maximum length of a path, up to ",
                Decimals.formatCount(ModelLimits.MAX_HORIZON),
                ", or change the model so that its paths end sooner.");
    return model.origin().source().locate(Objects.requireNonNull(model.until()).span(), error);
  }

  /// Returns the weight of the periods after the horizon. An outcome need not be discounted.
  private static double computeFinalWeight(CheckedModel model) {
    Criteria criteria = model.criteria();
    return criteria.isUnconstrainedMean() && criteria.outcomes().isEmpty() && !model.average()
        ? StrictMath.pow(model.discount(), model.policies().horizon() - model.warmup())
        : 1;
  }
}
