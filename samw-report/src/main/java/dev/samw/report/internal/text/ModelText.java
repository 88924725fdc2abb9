package dev.samw.report.internal.text;

import dev.samw.Goal;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.checked.NamedConstant;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.report.internal.format.TextFormat;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/// The phrases for a model, which every report shares.
public final class ModelText {
  private ModelText() {}

  /// Returns the model's name and what `--set` changed, on one line.
  public static String formatTitle(Model model) {
    List<String> changes =
        listReplacedConstants(model).stream().map(ModelText::formatAssignment).toList();
    return ModelSource.escapeControls(model.name().replaceAll("\\s", " ")).strip()
        + (changes.isEmpty() ? "" : " (" + String.join(", ", changes) + ")");
  }

  /// Returns "cost", "reward", or one of them "per period".
  public static String nameMeasure(Model model) {
    boolean average = model instanceof CheckedModel checked && checked.average();
    return (model.goal() == Goal.MINIMIZE ? "cost" : "reward") + (average ? " per period" : "");
  }

  /// Returns the objective: "expected cost", say, or an outcome as it was written.
  public static String nameObjective(Model model) {
    return Objects.requireNonNullElse(
        model.outcomes().objective(), "expected " + nameMeasure(model));
  }

  /// Returns the same to open a line, where a user-defined name keeps its case.
  public static String formatObjectiveHeading(Model model) {
    return Objects.requireNonNullElse(
        model.outcomes().objective(), "Expected " + nameMeasure(model));
  }

  /// Returns a phrase such as ", in total over 500 periods" to follow the name of the objective, or
  /// "" unless the objective is a sum over several periods.
  public static String describeSummation(Model model) {
    if (!(model instanceof CheckedModel checked)
        || checked.average()
        || (checked.objective() instanceof Constant constant && constant.value() == 0)) {
      return "";
    }
    int periods = checked.policies().horizon() - checked.warmup();
    return periods == 1
        ? ""
        : (checked.discount() < 1 ? ", discounted" : ", in total")
            + " over "
            + (checked.until() == null ? Decimals.formatCount(periods) : "a path's")
            + " periods";
  }

  /// Returns "125 policies" or "about 1.2e191 policies".
  public static String formatPolicyCount(BigInteger count) {
    return Decimals.formatCount(count) + (count.equals(BigInteger.ONE) ? " policy" : " policies");
  }

  /// Returns the warnings about `model` and its tables, and then `runWarnings`.
  public static List<Message> collectWarnings(Model model, List<?> runWarnings) {
    return Stream.concat(model.origin().notices().stream(), runWarnings.stream())
        .map(Message::of)
        .toList();
  }

  public static List<NamedConstant> listReplacedConstants(Model model) {
    return model.origin().constants().stream().filter(NamedConstant::replaced).toList();
  }

  private static String formatAssignment(NamedConstant constant) {
    return TextFormat.truncate(
        constant.name()
            + "="
            + constant.values().stream()
                .mapToObj(Decimals::formatExact)
                .collect(Collectors.joining(",")),
        2 * TextFormat.WIDTH);
  }
}
