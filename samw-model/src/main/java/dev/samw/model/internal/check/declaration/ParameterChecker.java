package dev.samw.model.internal.check.declaration;

import static dev.samw.model.internal.syntax.BuiltinNames.PERIOD;

import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.DecimalRanges;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.DeclarationKey;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.IndexScope;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/// Checks `policy`. An array becomes a run of parameters, one for each element.
public final class ParameterChecker {
  private record Periodicity(Timing timing, int cycle) {}

  private static final Visibility SCOPE = Visibility.of(ModelKey.POLICY);

  private final CheckContext context;
  private final List<Entry> entries = new ArrayList<>();

  /// The elements of one array whose ranges have the same ends and step share one list.
  private final Map<ImmutableDoubleArray, ImmutableDoubleArray> ranges = new HashMap<>();

  private double valueCount;
  private double width;
  private boolean complete = true;

  /// Declares them.
  public ParameterChecker(CheckContext context) {
    this.context = context;
    for (Entry entry : context.sections().listEntries(ModelKey.POLICY)) {
      if (context.declare(entry, new Symbol.Parameter(0, Shape.SCALAR, false))) {
        entries.add(entry);
      }
    }
  }

  /// Returns the parameters. After an error, some are missing.
  public List<Parameter> check(int horizon) {
    List<Parameter> parameters = new ArrayList<>();
    for (Entry entry : entries) {
      // Past a limit, one message is enough.
      boolean withinLimits =
          valueCount <= ModelLimits.MAX_RANGE_VALUES && width <= ModelLimits.MAX_POLICY_WIDTH;
      Optional<List<Parameter>> run =
          withinLimits
              ? DeclarationKey.of(entry, ModelKey.POLICY, context)
                  .flatMap(declaration -> checkArray(entry, declaration, horizon))
              : Optional.empty();
      complete &= run.isPresent();
      context.define(
          entry.baseName(),
          run.map(List::getFirst)
              .map(first ->
                  new Symbol.Parameter(
                      parameters.size(), first.shape(), first.timing() != Timing.PLAIN)));
      run.ifPresent(parameters::addAll);
    }
    return parameters;
  }

  /// Whether no parameter had an error.
  public boolean complete() {
    return complete;
  }

  private Optional<List<Parameter>> checkArray(
      Entry entry, DeclarationKey declaration, int horizon) {
    Optional<Periodicity> repeat =
        context
            .catchError(() -> checkPeriodicity(declaration, horizon))
            .flatMap(Function.identity());
    Optional<List<Parameter>> elements =
        context.check(
            entry, SCOPE, (term, resolver) -> resolveElements(declaration, term, resolver));
    return repeat.flatMap(r ->
        elements.map(
            all -> all.stream().map(one -> one.withTiming(r.timing(), r.cycle())).toList()));
  }

  private List<Parameter> resolveElements(
      DeclarationKey declaration, SyntaxNode term, Resolver resolver) {
    Shape shape = declaration.shape();
    ranges.clear();
    context.budget().addElements(shape, declaration.span());
    Set<String> names = term.collectNames();
    boolean uniform = shape.dimensions().stream().noneMatch(set -> names.contains(set.name()));
    List<Parameter> elements = new ArrayList<>();
    for (int element = 0; element < shape.size() && !resolver.failed(); element++) {
      Parameter parameter =
          uniform && element > 0
              ? elements.get(0)
              : resolveParameter(
                  declaration.name(),
                  term,
                  resolver.with(IndexScope.at(shape, element, term.span())));
      elements.add(parameter.elementOf(shape, element));
    }
    return elements;
  }

  private Optional<Periodicity> checkPeriodicity(DeclarationKey declaration, int horizon) {
    Optional<Periodicity> repeat =
        declaration.time() == null
            ? Optional.of(new Periodicity(Timing.PLAIN, 1))
            : context.check(declaration.time(), SCOPE, this::resolveTimeIndex);
    width +=
        (double) declaration.shape().size()
            * repeat.map(r -> r.timing() == Timing.EACH_PERIOD ? horizon : r.cycle()).orElse(0);
    if (width > ModelLimits.MAX_POLICY_WIDTH) {
      throw ModelErrorException.overLimit(
          declaration.span(),
          "one policy would hold more numbers than",
          ModelLimits.MAX_POLICY_WIDTH,
          "Use a cycle, as in `S[t % 7]`, or a shorter horizon.");
    }
    return repeat;
  }

  private Periodicity resolveTimeIndex(SyntaxNode index, Resolver resolver) {
    if (index.isName(PERIOD)) {
      if (!context.has(ModelKey.HORIZON)) {
        context.sections().reportMissingHorizon();
      }
      return new Periodicity(Timing.EACH_PERIOD, 1);
    }
    if (!(index instanceof SyntaxNode.Infix infix
        && infix.operation() == BinaryOperation.MODULO
        && infix.left().isName(PERIOD))) {
      throw new ModelErrorException(
          index.span(),
          "a decision variable is `S` for one value, `S[t]` for one in each period, or `S[t % 7]` for a cycle.",
          "Write one of these.");
    }
    double cycle = resolver.resolveNumber(infix.right());
    if (!resolver.failed()
        && (cycle < 1 || cycle > ModelLimits.MAX_HORIZON || cycle != Math.rint(cycle))) {
      resolver.fail(
          infix.right().span(),
          "the length of a cycle must be an integer.",
          "Give one from 1 to the limit of " + Decimals.formatCount(ModelLimits.MAX_HORIZON) + ".");
    }
    return new Periodicity(Timing.CYCLIC, (int) cycle);
  }

  private Parameter resolveParameter(String name, SyntaxNode term, Resolver resolver) {
    if (!(term instanceof SyntaxNode.Range range)) {
      requireList(term, resolver);
      ImmutableDoubleArray listed = resolver.arrays().resolveNumbers(term, false);
      countValues(listed.size(), term.span());
      ImmutableDoubleArray values =
          ImmutableDoubleArray.of(listed.stream().map(x -> x + 0.0).distinct().toArray());
      var labels = new LabelDomain(term, context.symbols());
      return new Parameter(
          name,
          values,
          Timing.PLAIN,
          1,
          labels.areLabels() ? Parameter.Domain.LABELS : Parameter.Domain.AMOUNTS,
          Shape.SCALAR,
          0,
          labels.findSetLabels());
    }
    double low = resolver.resolveNumber(range.low());
    double high = resolver.resolveNumber(range.high());
    double step = resolver.resolveNumber(range.step());
    if (resolver.failed()) {
      return Parameter.scalar(name, ImmutableDoubleArray.of(0));
    }
    if (range.real()) {
      requireOrdered(low, high, range.span());
      return Parameter.real(name, low + 0.0, high + 0.0);
    }
    ImplicitStepCheck.check(range, low, high, resolver);
    return Parameter.scalar(
        name,
        ranges.computeIfAbsent(
            ImmutableDoubleArray.of(low, high, step),
            _ -> {
              countValues(DecimalRanges.count(low, high, step), range.span());
              return ImmutableDoubleArray.of(
                  ExpressionEvaluator.expandRange(low, high, step, range.span()));
            }));
  }

  private void countValues(double values, Span span) {
    valueCount += values;
    Optional<DiagnosticMessage> rejection =
        DecimalRanges.checkSize(valueCount, Runtime.getRuntime().maxMemory());
    if (rejection.isPresent()) {
      throw new ModelErrorException(span, rejection.get());
    }
  }

  static void requireOrdered(double low, double high, Span span) {
    if (low > high) {
      throw new ModelErrorException(
          span,
          "the range " + Decimals.format(low) + ".." + Decimals.format(high) + " is empty.",
          "Put the low end first.");
    }
  }

  /// Rejects a single number, since `0-20` is one and was meant as a range.
  static void requireList(SyntaxNode term, Resolver resolver) {
    if (!(term instanceof SyntaxNode.Name) && !resolver.arrays().isArray(term)) {
      throw new ModelErrorException(
          term.span(),
          "a range or a list belongs here.",
          "Write `0..20`, `0..20 step 5`, `0..1 real` or `[0, 5, 20]`, and `[5]` for one value.");
    }
  }
}
