package dev.samw.model.internal.check.declaration;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.policy.DecimalRanges;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.syntax.SyntaxNode;

/// Rejects a domain with no `step` whose ends suggest that it was meant to hold fractions.
final class ImplicitStepCheck {
  /// A range with a fractional end and more values than this may be meant to go by ones.
  private static final int MAX_SUSPECT_VALUES = 3;

  private ImplicitStepCheck() {}

  /// Checks a `range` from the constant `low` to the constant `high`.
  static void check(SyntaxNode.Range range, double low, double high, Resolver resolver) {
    if (range.stepped() || low >= high) {
      return;
    }
    double count = DecimalRanges.count(low, high, 1);
    // Steps of 1 lead from one end of `0.5..9.5` to the other, as in a model that `plan` prints.
    if (count > MAX_SUSPECT_VALUES
        && low != Math.rint(low)
        && Decimals.toDecimal(high).subtract(Decimals.toDecimal(low)).doubleValue() == count - 1) {
      return;
    }
    checkLiterals(range, resolver);
    if (count > MAX_SUSPECT_VALUES || (low == Math.rint(low) && high == Math.rint(high))) {
      return;
    }
    // An end such as `budget / price` is meant to be rounded down, unless no choice is left.
    boolean roundedDown =
        low == Math.rint(low)
            && (range.high() instanceof SyntaxNode.Infix || range.high() instanceof SyntaxNode.Call)
            && (count > 1 || !resolver.indices().bindings().isEmpty());
    String values = count == 1 ? "only one value" : Decimals.formatCount((long) count) + " values";
    ModelErrorException error = createError(range, ", so it has " + values + ".", resolver);
    if (!roundedDown) {
      throw error;
    }
    resolver
        .diagnostics()
        .warn(
            range.span(),
            error.diagnostic().causeMessage() + " " + error.diagnostic().remedyMessage());
  }

  /// Checks the spelling of the ends of `range`, whose values need not be known.
  static void checkLiterals(SyntaxNode.Range range, Resolver resolver) {
    ModelSource source = resolver.diagnostics().source();
    if (!range.stepped()
        && !range.real()
        && (isFractionalLiteral(range.low(), source)
            || isFractionalLiteral(range.high(), source))) {
      throw createError(range, ", although an end is written as a fraction.", resolver);
    }
  }

  private static boolean isFractionalLiteral(SyntaxNode end, ModelSource source) {
    SyntaxNode number = end instanceof SyntaxNode.Prefix signed ? signed.operand() : end;
    return number instanceof SyntaxNode.Literal(double value, var span)
        && (value != Math.rint(value) || source.getText(span).matches(".*(\\.[0-9_]*|%)"));
  }

  private static ModelErrorException createError(
      SyntaxNode.Range range, String consequence, Resolver resolver) {
    String text = resolver.diagnostics().source().excerpt(range.span());
    return new ModelErrorException(
        range.span(),
        "`" + text + "` goes in steps of 1" + consequence,
        "Write `%1$s real` for any number, or give a step: `%1$s step 0.1`, or `%1$s step 1` to keep these values."
            .formatted(text));
  }
}
