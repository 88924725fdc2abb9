package dev.samw.model.internal.check.outcome;

import static dev.samw.model.internal.syntax.BuiltinNames.RESULT;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.Shape;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.NamedOutcome;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.check.outcome.ResponseRegistry.Site;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.DeclarationKey;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.BuiltinFunctions;
import dev.samw.model.internal.check.scope.FreeIndices;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.SymbolTable;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.checked.Outcomes;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Response;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.interpret.DrawInfluence;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/// Checks `outcomes`, `subject_to`, and an objective that is an outcome.
public final class OutcomeChecker {
  private static final Visibility SCOPE = Visibility.of(ModelKey.OUTCOMES);

  private final CheckContext context;
  private final PolicySpace space;
  private final int warmup;
  private final @Nullable PathAccumulators accumulators;
  private final boolean bareFields;
  private final OutcomeMarkers markers;
  private final ResponseRegistry responses;
  private final EstimandBuilder builder;
  private final List<Constraint> constraints = new ArrayList<>();
  private Estimand objective = Criteria.NONE.objective();
  private @Nullable String objectiveText;

  /// @param accumulators null for an external simulator
  /// @param bareFields whether labels omit the prefix `result.` of each field
  public OutcomeChecker(
      CheckContext context,
      PolicySpace space,
      int warmup,
      @Nullable PathAccumulators accumulators,
      boolean bareFields) {
    this.context = context;
    this.space = space;
    this.warmup = warmup;
    this.accumulators = accumulators;
    this.bareFields = bareFields;
    markers = new OutcomeMarkers(context, accumulators);
    responses = new ResponseRegistry(context, markers, accumulators, space, warmup);
    builder = new EstimandBuilder(context, markers, responses, warmup);
  }

  /// Declares the outcomes' names, and returns the entries of those that could be.
  public static List<Entry> declare(CheckContext context) {
    var pending =
        new Symbol.Outcome(
            Shape.SCALAR, false, new SyntaxNode.Literal(0, context.sections().start()));
    List<Entry> entries = context.sections().listEntries(ModelKey.OUTCOMES);
    return entries.stream().filter(entry -> context.declare(entry, pending)).toList();
  }

  /// Gives each its shape and its term, once the sets are known.
  public static void defineAll(List<Entry> entries, CheckContext context) {
    for (Entry entry : entries) {
      Optional<Symbol> outcome =
          DeclarationKey.of(entry, ModelKey.OUTCOMES, context)
              .flatMap(declaration ->
                  context
                      .sections()
                      .parse(entry)
                      .map(term ->
                          new Symbol.Outcome(
                              declaration.shape(), declaration.time() != null, term)));
      context.define(entry.baseName(), outcome);
    }
  }

  /// Whether `objective` is an outcome of entire paths, and not one period's cost or reward.
  public static boolean isOutcome(SyntaxNode objective, SymbolTable symbols) {
    return objective.walk().stream()
        .anyMatch(part ->
            part instanceof SyntaxNode.Call call
                ? BuiltinFunctions.isOutcomeFunction(call.function().text())
                : part instanceof SyntaxNode.Name name
                    && symbols.find(name.text()) instanceof Symbol.Outcome);
  }

  /// Takes an outcome for the objective, before anything else is checked, and returns the value of
  /// a path.
  public Optional<Expression> checkObjective(SyntaxNode term) {
    objectiveText = formatLabel(term);
    return context.check(
        term,
        SCOPE,
        (full, resolver) -> {
          Expression expression = resolver.withOutcomes(markers).resolve(full);
          if (resolver.failed()) {
            return expression;
          }
          objective = builder.build(expression, Site.of(Shape.SCALAR, 0, null));
          // A search that needs one number for a path takes the first response, which is exact only
          // if the objective is its mean.
          Optional<Response> first =
              responses.responses().stream().findFirst().filter(response -> !response.eachPeriod());
          if (objective instanceof Estimand.Mean mean && first.isPresent()) {
            objective = new Estimand.Mean(0, mean.isProbability());
            responses.clear();
          }
          return first.map(Response::value).orElse(new Constant(0, term.span()));
        });
  }

  /// Checks the constraints and then the outcomes, since a search requests only a prefix of the
  /// responses.
  ///
  /// @param until null where every path runs to the horizon
  public Outcomes check(List<Entry> entries, @Nullable Expression until) {
    context.sections().parseItems(ModelKey.SUBJECT_TO).forEach(this::checkConstraints);
    List<NamedOutcome> named = new ArrayList<>();
    for (Entry entry : entries) {
      String name = entry.baseName();
      if (context.symbols().find(name) instanceof Symbol.Outcome outcome) {
        new Resolver(context, SCOPE)
            .run(resolver -> checkOutcome(name, outcome, entry.key().span(), resolver))
            .ifPresent(named::add);
      }
    }
    Integer capped =
        until == null || accumulators == null
            ? null
            : responses.add(
                new Response(Shape.SCALAR, buildTruncationFlag(until, accumulators), false));
    return new Outcomes(
        responses.responses(),
        new Criteria(objective, List.copyOf(constraints), List.copyOf(named), capped),
        objectiveText);
  }

  /// Reports the outcomes of `model` whose meaning depends on where an omitted `expected` goes.
  public void reportAmbiguities(Model model) {
    if (builder.ambiguities().isEmpty()) {
      return;
    }
    // The fields of a program's answer may all depend on one source of randomness.
    IntFunction<BitSet> draws =
        model instanceof CheckedModel checked
            ? DrawInfluence.of(checked)::getDraws
            : _ -> BitSet.valueOf(new long[] {1});
    builder.ambiguities().report(draws, context.diagnostics());
  }

  /// Returns a flag for whether a path simulated the horizon's last period, and would have
  /// continued.
  private Expression buildTruncationFlag(Expression until, PathAccumulators accumulators) {
    Span span = until.span();
    Expression last =
        new Expression.Binary(
            BinaryOperation.EQUAL,
            accumulators.trackLast(Shape.SCALAR, new Expression.Period(span), -1, span),
            new Constant(space.horizon() - 1, span),
            span);
    boolean timed =
        until.walk().stream()
            .anyMatch(part ->
                part instanceof Expression.Period
                    || (part.readsPolicy() && responses.isPerPeriod(part)));
    return timed
        ? last
        : new Expression.Binary(
            BinaryOperation.AND, last, new Expression.Unary(UnaryOperation.NOT, until, span), span);
  }

  private NamedOutcome checkOutcome(
      String name, Symbol.Outcome outcome, Span span, Resolver outer) {
    Resolver resolver = outer.withOutcomes(markers).withIndices(outcome.shape(), span);
    List<Expression> indices = Positions.currentIndices(outcome.shape(), span);
    Expression expression = resolver.inline(name, outcome.shape(), outcome.body(), indices, span);
    List<Site> sites =
        resolver.failed() ? List.of() : listSites(outcome.shape(), outcome.timed(), span);
    return new NamedOutcome(
        name,
        withTime(outcome.shape(), outcome.timed()),
        sites.stream().map(site -> builder.build(expression, site)).toList());
  }

  private Shape withTime(Shape shape, boolean timed) {
    return timed ? Shapes.append(shape, Outcomes.periodDimension(warmup, space.horizon())) : shape;
  }

  /// Returns each element of an outcome or a constraint, with time last.
  private List<Site> listSites(Shape shape, boolean timed, Span span) {
    if (timed && (accumulators == null || context.has(ModelKey.UNTIL))) {
      throw new ModelErrorException(
          span,
          accumulators == null
              ? "an external program reports only entire paths, so an outcome cannot be indexed by `t`."
              : "with `until`, a path may end before a period, so an outcome cannot be indexed by `t`.",
          "Ask for a response of the entire path.");
    }
    if ((double) shape.size() * (timed ? space.horizon() - warmup : 1)
        > ModelLimits.MAX_CONDITIONS) {
      throw ModelErrorException.tooLarge(
          span,
          "this has more elements than the limit of "
              + Decimals.formatCount(ModelLimits.MAX_CONDITIONS)
              + " for an outcome or a constraint.",
          "Ask for sums or averages instead of every element and period.");
    }
    List<Site> sites = new ArrayList<>();
    for (int element = 0; element < shape.size(); element++) {
      for (int period = warmup; period < (timed ? space.horizon() : warmup + 1); period++) {
        sites.add(Site.of(shape, element, timed ? period : null));
      }
    }
    return sites;
  }

  private void checkConstraints(SyntaxNode written) {
    SyntaxNode margin = written instanceof SyntaxNode.Margin with ? with.margin() : null;
    Deque<SyntaxNode> pending =
        new ArrayDeque<>(
            List.of(written instanceof SyntaxNode.Margin with ? with.constraint() : written));
    while (!pending.isEmpty()) {
      SyntaxNode term = pending.pop();
      if (term instanceof SyntaxNode.Infix both && both.operation() == BinaryOperation.AND) {
        pending.push(both.right());
        pending.push(both.left());
      } else {
        new Resolver(context, SCOPE)
            .run(resolver -> checkComparison(term, margin, resolver))
            .ifPresent(constraints::addAll);
      }
    }
  }

  private List<Constraint> checkComparison(
      SyntaxNode term, @Nullable SyntaxNode margin, Resolver outer) {
    Span span = term.span();
    if (!(term instanceof SyntaxNode.Infix comparison)
        || !comparison.operation().isComparison()
        || comparison.operation() == BinaryOperation.EQUAL
        || comparison.operation() == BinaryOperation.UNEQUAL) {
      throw new ModelErrorException(
          span,
          "a constraint compares two sides with `<=` or `>=`. A simulation cannot show that two are equal, or that something never happens.",
          "Write one such as `fill_rate >= 98%`, or `probability(ever(stock < 0)) <= 1%`.");
    }
    FreeIndices free = new FreeIndices(term, context.symbols());
    Shape shape = free.toShape(context.budget(), span);
    Resolver resolver = outer.withOutcomes(markers).withIndices(shape, span);
    Expression left = resolver.resolve(comparison.left());
    Expression right = resolver.resolve(comparison.right());
    Expression marginValue = margin == null ? null : resolver.resolve(margin);
    if (resolver.failed()) {
      return List.of();
    }
    boolean flipped = builder.isConstant(left);
    if (flipped && builder.isConstant(right)) {
      throw new ModelErrorException(
          span,
          "nothing in this constraint depends on the policy or on a random draw.",
          "Put an outcome on one side.");
    }
    boolean hasConstantSide = flipped || builder.isConstant(right);
    Expression constrained =
        flipped
            ? right
            : hasConstantSide
                ? left
                : new Expression.Binary(BinaryOperation.SUBTRACT, left, right, span);
    boolean atLeast =
        (comparison.operation() == BinaryOperation.AT_LEAST
                || comparison.operation() == BinaryOperation.GREATER)
            != flipped;
    boolean strict =
        comparison.operation() == BinaryOperation.LESS
            || comparison.operation() == BinaryOperation.GREATER;
    if (strict) {
      context.corrections().add("strict");
    }
    Shape full = withTime(shape, free.timed());
    List<Constraint> each = new ArrayList<>();
    for (Site site : listSites(shape, free.timed(), span)) {
      double bound = hasConstantSide ? builder.evaluateConstant(flipped ? left : right, site) : 0;
      each.add(
          new Constraint(
              formatLabel(term),
              Shapes.formatElement(full, each.size()),
              builder.build(constrained, site),
              atLeast,
              bound,
              marginValue == null ? null : evaluateMargin(marginValue, site),
              strict));
    }
    return List.copyOf(each);
  }

  private double evaluateMargin(Expression written, Site site) {
    double margin = builder.evaluateConstant(written, site);
    if (!(margin > 0 && Double.isFinite(margin))) {
      throw new ModelErrorException(
          written.span(),
          "this margin is "
              + Decimals.format(margin)
              + ", and no simulation can decide whether a policy exactly on the bound is feasible.",
          "Give one above 0, or leave it out for the default.");
    }
    return margin;
  }

  private String formatLabel(SyntaxNode term) {
    var text = new StringBuilder(context.diagnostics().source().getText(term.span()));
    term.walk().stream()
        .filter(node -> bareFields && node.isResultField())
        .map(field -> field.span().start() - term.span().start())
        .sorted(Comparator.reverseOrder())
        .forEach(offset -> text.delete(offset, offset + RESULT.length() + 1));
    return ModelSource.escapeControls(text.toString().replaceAll("\\s+", " "));
  }
}
