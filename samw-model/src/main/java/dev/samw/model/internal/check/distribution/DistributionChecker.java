package dev.samw.model.internal.check.distribution;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.BuiltinFunctions;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.interpret.VariateSampler;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.variate.DiscreteTable;
import dev.samw.model.internal.variate.Distribution;
import dev.samw.table.internal.DateGaps;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/// Checks a call of a distribution.
public final class DistributionChecker {
  private DistributionChecker() {}

  public static boolean isCall(SyntaxNode term) {
    return term instanceof SyntaxNode.Call call
        && BuiltinFunctions.isDistribution(call.function().text());
  }

  /// Whether a call picks one entry of its first argument.
  public static boolean resamples(SyntaxNode.Call call) {
    return (call.isCall("choice") || call.isCall("seasonal")) && !call.children().isEmpty();
  }

  public static Definition check(SyntaxNode term, Resolver resolver) {
    if (!(term instanceof SyntaxNode.Call call) || BuiltinFunctions.has(call.function().text())) {
      throw new ModelErrorException(
          term.span(),
          "each name under `random` is one distribution, such as `normal(10, 2)`.",
          "Do any arithmetic on the draw under `let`.");
    }
    String name = call.function().text();
    if (!BuiltinFunctions.isDistribution(name)) {
      throw ModelErrorException.unknownName(
          call.function().span(),
          ModelSource.quote(name) + " is not a distribution.",
          BuiltinFunctions.suggestName(
              name, BuiltinFunctions.DISTRIBUTIONS, "The distributions are"));
    }
    return switch (name) {
      case "choice" -> checkChoice(call, resolver);
      case "seasonal" -> checkSeasonal(call, resolver);
      default -> checkDraw(Distribution.valueOf(name.toUpperCase(Locale.ROOT)), call, resolver);
    };
  }

  private static Definition checkDraw(
      Distribution family, SyntaxNode.Call call, Resolver resolver) {
    var draw =
        new Definition.Draw(
            family, new NamedArguments(call).resolveArguments(family, resolver), call.span());
    if (draw.arguments().stream().allMatch(Constant.class::isInstance)) {
      resolver.catchError(() -> VariateSampler.evaluateArguments(draw, ExpressionEvaluator.of(0)));
    }
    return draw;
  }

  private static Definition checkChoice(SyntaxNode.Call call, Resolver resolver) {
    if (call.children().isEmpty() || call.children().size() > 2) {
      throw wrongCount(call, "`choice([a, b, c])`, or `choice(values, weights)` with two lists");
    }
    boolean weighted = call.children().size() == 2;
    List<SyntaxNode> arguments =
        new NamedArguments(call)
            .orderArguments(weighted ? List.of("values", "weights") : List.of("values"));
    Items values = resolver.arrays().resolveList(arguments.get(0), weighted);
    Items weights = weighted ? resolver.arrays().resolveList(arguments.get(1), true) : null;
    if (weights != null && !resolver.failed()) {
      // Weights that vary can be checked only for their number.
      double[] known = new double[weights.size()];
      Arrays.setAll(known, i -> weights instanceof Items.Fixed fixed ? fixed.numbers().get(i) : 1);
      String problem = DiscreteTable.findWeightError(values.size(), known);
      if (problem != null) {
        resolver.fail(call.span(), VariateSampler.toDiagnostic(problem));
      }
    }
    return new Definition.Choice(values, weights, call.span());
  }

  private static Definition checkSeasonal(SyntaxNode.Call call, Resolver resolver) {
    List<SyntaxNode> arguments =
        new NamedArguments(call).orderArguments(List.of("values", "cycle"));
    ImmutableDoubleArray values = resolver.arrays().resolveNumbers(arguments.get(0), true);
    Expression length = resolver.resolve(arguments.get(1));
    double cycle = length instanceof Constant constant ? constant.value() : 0;
    if (!resolver.failed() && (cycle < 1 || cycle != Math.rint(cycle))) {
      resolver.fail(length.span(), "the cycle must be a constant integer.", "Give one such as 7.");
    } else if (!resolver.failed() && cycle > values.size()) {
      resolver.fail(
          call.span(),
          "the list has %s entries, too few for a cycle of %s."
              .formatted(values.size(), Decimals.format(cycle)),
          "Give at least one for each position in the cycle.");
    }
    DateGaps gaps =
        resolver
            .symbols()
            .findDatedColumn(arguments.get(0), values.size())
            .map(Symbol.Column::gaps)
            .orElse(null);
    if (!resolver.failed() && gaps != null) {
      Optional<String> error = gaps.findCycleError((int) cycle, values.size());
      if (error.isPresent()) {
        throw new ModelErrorException(
            call.span(), DiagnosticMessage.of(Code.INVALID_TABLE, error.get()));
      }
      ImmutableDoubleArray aligned = gaps.alignToCycle(values, (int) cycle);
      if (!aligned.equals(values)) {
        resolver.context().corrections().add("dates:" + Arrays.hashCode(aligned.toArray()));
      }
      values = aligned;
    }
    return new Definition.Seasonal(values, (int) cycle, call.span());
  }

  static ModelErrorException wrongCount(SyntaxNode.Call call, String usage) {
    return new ModelErrorException(
        call.function().span(),
        BuiltinFunctions.wrongCount(call.function().text(), call.children().size(), usage));
  }
}
