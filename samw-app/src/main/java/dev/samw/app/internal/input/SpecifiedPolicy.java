package dev.samw.app.internal.input;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.rule.ActionTable;
import dev.samw.model.internal.rule.RuleSource;
import dev.samw.report.internal.json.SavedRule;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// A policy that the user specified, with the model that simulates it. A learned rule or a table is
/// installed in the model, which then has one policy.
///
/// @param rule the file of such a rule, or null for a policy of the model's formulas
public record SpecifiedPolicy(CheckedModel model, ImmutableDoubleArray row, @Nullable Path rule) {
  public static SpecifiedPolicy of(CheckedModel model, PolicyArgument argument) {
    Optional<CheckedModel> ruled = applyRuleFile(model, argument);
    if (ruled.isEmpty()) {
      model.requireRules();
      return new SpecifiedPolicy(model, argument.toFeasibleRow(model.policies()), null);
    }
    return new SpecifiedPolicy(ruled.get(), ImmutableDoubleArray.of(), argument.file());
  }

  /// Returns `model` with the rule or table of `argument` installed, if it names one.
  public static Optional<CheckedModel> applyRuleFile(CheckedModel model, PolicyArgument argument) {
    Path file = argument.file();
    if (file == null) {
      return Optional.empty();
    }
    Optional<CheckedModel> ruled =
        ActionTable.isTable(file)
            ? Optional.of(ActionTable.applyTo(model, file))
            : SavedRule.read(file, model).map(rule -> applyRule(rule, model, file));
    if (ruled.isPresent() && argument.hasAssignments()) {
      throw DiagnosticMessage.of(
              Code.INVALID_POLICY, "this is a complete rule, with no parameters to give values to.")
          .withRemedy("Leave the values out.")
          .at(SourceLocation.of(file))
          .toException();
    }
    return ruled;
  }

  /// The fingerprint has shown that `rule` was learned for `model`, so an error lies in `file`.
  private static CheckedModel applyRule(RuleSource rule, CheckedModel model, Path file) {
    try {
      return rule.applyTo(model);
    } catch (InvalidInputException e) {
      Message cause = DiagnosticMessage.listFrom(e).getFirst().causeMessage();
      throw DiagnosticMessage.of(
              Code.UNREADABLE_FILE, "the formulas of this rule are damaged: ", cause)
          .withRemedy("Learn the rule again.")
          .at(SourceLocation.of(file))
          .toException(e);
    }
  }
}
