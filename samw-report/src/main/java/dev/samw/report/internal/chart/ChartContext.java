package dev.samw.report.internal.chart;

import dev.samw.Goal;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.result.Result;
import dev.samw.internal.sensitivity.SensitivityResult;
import dev.samw.internal.sensitivity.SensitivityResult.Axis;
import dev.samw.model.internal.checked.ElementNames;
import dev.samw.model.internal.checked.Model;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.text.ModelText;
import dev.samw.report.internal.text.PolicyText;

/// The data of the charts about one policy, and the labels that they share.
public record ChartContext(Model model, Result result, SensitivityResult sensitivity) {
  private static final int MAX_POLICY_LENGTH = 120;

  static String capitalize(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  static String formatPaths(long paths) {
    return TextFormat.formatCount(paths, "sample path");
  }

  static String formatTitle(Axis axis) {
    return switch (axis.kind()) {
      case VALUE -> axis.name();
      case SHIFT -> "Change to " + axis.name() + " in every period";
      case STEPS -> "Change to " + axis.name() + " in every period, in steps through its domain";
    };
  }

  /// Returns "cost", "reward", or one of them "per period".
  String nameMeasure() {
    return ModelText.nameMeasure(model);
  }

  boolean isMinimizing() {
    return model.goal() == Goal.MINIMIZE;
  }

  /// Turns a difference in value into how much worse it is.
  double toLoss(double difference) {
    return isMinimizing() ? difference : -difference;
  }

  String namePolicy() {
    return result.method() == null ? "This policy" : "Chosen policy";
  }

  /// Returns a position on an axis, by its label where the parameter's values have labels.
  String formatPosition(Axis axis, double position) {
    return result.space().parameters().stream()
        .filter(parameter -> axis.kind() == Axis.Kind.VALUE && !parameter.labels().isEmpty())
        .filter(parameter -> parameter.arrayName().equals(ElementNames.stripIndices(axis.name())))
        .findFirst()
        .map(parameter -> parameter.formatValue(position))
        .orElseGet(() -> Decimals.formatSignificant(position, 12));
  }

  String formatPolicy(ImmutableDoubleArray row) {
    return PolicyText.formatInline(result.space(), row, MAX_POLICY_LENGTH);
  }
}
