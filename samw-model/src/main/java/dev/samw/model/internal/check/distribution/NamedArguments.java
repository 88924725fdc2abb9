package dev.samw.model.internal.check.distribution;

import static dev.samw.model.internal.checked.BinaryOperation.ADD;
import static dev.samw.model.internal.checked.BinaryOperation.DIVIDE;
import static dev.samw.model.internal.checked.BinaryOperation.MULTIPLY;
import static dev.samw.model.internal.checked.BinaryOperation.SUBTRACT;

import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.variate.Distribution;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/// Orders the positional and named arguments of a distribution call, and converts an alternative
/// parameterization to the canonical one.
record NamedArguments(SyntaxNode.Call call) {
  private static final List<String> MOMENTS = List.of("mean", "sd");

  /// The alternative parameterizations of each distribution, whose arguments must all be named.
  private static final Map<Distribution, List<List<String>>> ALTERNATIVE_FORMS =
      Map.of(
          Distribution.LOGNORMAL, List.of(MOMENTS),
          Distribution.GAMMA, List.of(MOMENTS, List.of("shape", "rate")),
          Distribution.BETA, List.of(MOMENTS),
          Distribution.NEGBINOMIAL, List.of(MOMENTS),
          Distribution.EXPONENTIAL, List.of(List.of("rate")),
          Distribution.POISSON, List.of(List.of("rate")));

  /// Returns the canonical arguments of `family`.
  List<Expression> resolveArguments(Distribution family, Resolver resolver) {
    List<String> arguments =
        call.children().stream()
            .map(part -> part instanceof SyntaxNode.NamedArgument named ? named.name().text() : "")
            .toList();
    List<List<String>> others = ALTERNATIVE_FORMS.getOrDefault(family, List.of());
    for (List<String> form : others) {
      if (arguments.size() == form.size() && arguments.containsAll(form)) {
        return reparameterize(
            family, form, orderArguments(form).stream().map(resolver::resolve).toList(), resolver);
      }
    }
    String usage =
        Stream.concat(Stream.of(family.argumentNames()), others.stream())
            .map(form -> "`" + family.keyword() + "(" + String.join("=, ", form) + "=)`")
            .collect(Collectors.joining(" or "));
    return orderArguments(family.argumentNames(), usage).stream().map(resolver::resolve).toList();
  }

  List<SyntaxNode> orderArguments(List<String> names) {
    return orderArguments(
        names, "`" + call.function().text() + "(" + String.join("=, ", names) + "=)`");
  }

  private List<SyntaxNode> orderArguments(List<String> names, String byName) {
    String function = call.function().text();
    if (call.children().size() != names.size()) {
      throw DistributionChecker.wrongCount(
          call, "`" + function + "(" + String.join(", ", names) + ")`");
    }
    SyntaxNode[] ordered = new SyntaxNode[names.size()];
    boolean naming = false;
    for (int i = 0; i < ordered.length; i++) {
      SyntaxNode part = call.children().get(i);
      if (naming && !(part instanceof SyntaxNode.NamedArgument)) {
        throw new ModelErrorException(
            part.span(),
            "this argument has no name, and follows one that has.",
            "Name it too, as in " + byName + ".");
      }
      naming = part instanceof SyntaxNode.NamedArgument;
      int index =
          part instanceof SyntaxNode.NamedArgument named ? names.indexOf(named.name().text()) : i;
      if (index < 0 || ordered[index] != null) {
        SyntaxNode.Name name = ((SyntaxNode.NamedArgument) part).name();
        throw ModelErrorException.unknownName(
            name.span(),
            ModelSource.quote(name.text())
                + (index < 0
                    ? " does not fit this call of `" + function + "`."
                    : " is specified twice."),
            "Write " + byName + ", with a value after each `=`.");
      }
      ordered[index] = part instanceof SyntaxNode.NamedArgument named ? named.value() : part;
    }
    return List.of(ordered);
  }

  private List<Expression> reparameterize(
      Distribution family, List<String> form, List<Expression> arguments, Resolver resolver) {
    Span span = call.span();
    requireValid(family, form, arguments, resolver);
    if (resolver.failed()) {
      return Collections.nCopies(family.argumentNames().size(), resolver.placeholder(span));
    }
    if (family == Distribution.POISSON) {
      return arguments;
    }
    Expression one = new Constant(1, span);
    if (!form.equals(MOMENTS)) {
      Expression scale = resolver.binary(DIVIDE, one, arguments.getLast(), span);
      return arguments.size() == 1 ? List.of(scale) : List.of(arguments.get(0), scale);
    }
    Expression mean = arguments.get(0);
    // A negative sd keeps its sign, so that it is rejected at run time.
    Expression variance =
        resolver.binary(
            MULTIPLY,
            arguments.get(1),
            resolver.unary(UnaryOperation.ABS, arguments.get(1), span),
            span);
    Expression square = resolver.binary(MULTIPLY, mean, mean, span);
    return switch (family) {
      case LOGNORMAL -> {
        Expression logVariance =
            resolver.unary(
                UnaryOperation.LOG,
                resolver.binary(ADD, one, resolver.binary(DIVIDE, variance, square, span), span),
                span);
        Expression mu =
            resolver.binary(
                SUBTRACT,
                resolver.unary(UnaryOperation.LOG, mean, span),
                resolver.binary(DIVIDE, logVariance, new Constant(2, span), span),
                span);
        yield List.of(mu, resolver.unary(UnaryOperation.SQRT, logVariance, span));
      }
      case GAMMA ->
          List.of(
              resolver.binary(DIVIDE, square, variance, span),
              resolver.binary(DIVIDE, variance, mean, span));
      case BETA -> {
        Expression size =
            resolver.binary(
                SUBTRACT,
                resolver.binary(
                    DIVIDE, resolver.binary(SUBTRACT, mean, square, span), variance, span),
                one,
                span);
        yield List.of(
            resolver.binary(MULTIPLY, mean, size, span),
            resolver.binary(MULTIPLY, resolver.binary(SUBTRACT, one, mean, span), size, span));
      }
      default -> List.of(mean, variance);
    };
  }

  /// Rejects an invalid constant argument before conversion, so that the error names it as written.
  private static void requireValid(
      Distribution family, List<String> form, List<Expression> arguments, Resolver resolver) {
    for (int i = 0; i < form.size(); i++) {
      boolean zeroFits =
          family == Distribution.POISSON
              || family == Distribution.NEGBINOMIAL
              || (family == Distribution.LOGNORMAL && i == 1);
      if (arguments.get(i) instanceof Constant known
          && (known.value() < 0 || (known.value() == 0 && !zeroFits))) {
        resolver.fail(
            known.span(),
            "`" + form.get(i) + "` is " + Decimals.format(known.value()) + " here.",
            zeroFits ? "Give 0 or more." : "Give a number above 0.");
      }
    }
    if (family == Distribution.BETA
        && !resolver.failed()
        && arguments.get(0) instanceof Constant mean
        && arguments.get(1) instanceof Constant sd
        && sd.value() * sd.value() >= mean.value() * (1 - mean.value())) {
      resolver.fail(
          sd.span(),
          "no number from 0 to 1 has this mean and this sd.",
          "Keep the mean below 1, and the sd below sqrt(mean * (1 - mean)).");
    }
  }
}
