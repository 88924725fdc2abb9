package dev.samw.report.internal.result;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.result.StopReason;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.ChoicesCheck;
import dev.samw.model.internal.process.SupportTruncation;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.text.EstimateText;
import dev.samw.report.internal.text.ModelText;
import dev.samw.report.internal.text.PolicyText;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// What the reports of backward induction and of value iteration have in common.
final class ExactSections {
  static final int DIGITS = 7;

  /// No name in a model has a space, so this heading cannot clash.
  static final String VALUE_TO_GO = "value to go";

  private ExactSections() {}

  static Document startDocument(CheckedModel model, @Nullable ImmutableDoubleArray policy) {
    var document = new Document("Exact value", ModelText.formatTitle(model), null);
    return policy == null
        ? document
        : document.add(PolicyText.tabulate("Policy", model.policies(), policy));
  }

  /// Returns the solver's `warnings`, and one more if `policy` leaves the model's `choices`.
  static List<Message> collectWarnings(
      CheckedModel model, @Nullable ImmutableDoubleArray policy, List<String> warnings) {
    Stream<String> infeasibility =
        Stream.ofNullable(policy)
            .flatMap(row -> ChoicesCheck.describeViolations(model, row).stream())
            .map(violation ->
                "The policy "
                    + violation
                    + ", so it is infeasible, and its value is not comparable with the optimum.");
    return ModelText.collectWarnings(
        model, Stream.concat(warnings.stream(), infeasibility).toList());
  }

  static Message describeNoValue(StopReason stopped) {
    return Message.of(
        EstimateText.describeStop(stopped) + ", with no value.",
        stopped == StopReason.TIME ? Message.of(" ", EstimateText.MORE_TIME, " it finish.") : "");
  }

  static JsonObject encodeTruncation(SupportTruncation cut) {
    return new JsonObject()
        .put("draw", cut.draw())
        .put("low", cut.low())
        .put("high", cut.high())
        .put("mass", cut.mass());
  }

  static String describeTruncation(SupportTruncation cut) {
    return "The random variable %s was truncated to %s..%s, which leaves out a probability of at most %s in each draw."
        .formatted(
            cut.draw(),
            Decimals.formatExact(cut.low()),
            Decimals.formatExact(cut.high()),
            Decimals.formatSignificant(cut.mass(), 2, RoundingMode.CEILING));
  }
}
