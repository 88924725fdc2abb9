package dev.samw.model.internal.check.resolve;

import static dev.samw.model.internal.source.ModelErrorException.describeInvalid;
import static dev.samw.model.internal.source.ModelErrorException.describeUnknown;
import static dev.samw.model.internal.syntax.BuiltinNames.PERIOD;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.check.scope.BuiltinFunctions;
import dev.samw.model.internal.check.scope.IndexScope;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.SymbolTable;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.interval.ExpressionRanges;
import dev.samw.model.internal.interval.Interval;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.SyntaxErrorHints;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/// Resolves the names of one value in one scope, and folds constants. It delegates names and
/// subscripts to [ElementResolver], array values to [ArrayResolver], loops to [ReductionResolver],
/// and lags and delays to [LagResolver].
///
/// A subexpression with an error is replaced by a placeholder, so that the rest is still checked.
public final class Resolver {
  /// Resolves the calls that only an outcome may have.
  public interface OutcomeCalls {
    Expression resolveCall(SyntaxNode.Call call, Resolver resolver);

    /// Returns an outcome's value at some indices, with time last where it has that.
    Expression resolveRead(
        String name,
        Symbol.Outcome outcome,
        List<Expression> indices,
        Span span,
        Resolver resolver);

    /// Returns the indices that an outcome is read with.
    Shape getShape(Symbol.Outcome outcome);
  }

  /// What a resolver and those that it makes for the parts of its value share.
  private static final class SharedState {
    boolean failed;
    int depth;
    final Set<String> inlining = new HashSet<>();
  }

  /// What resolving one part of a step anew costs, in terms of loops.
  private static final int INLINE_COST = 50;

  private final CheckContext context;
  private final Visibility scope;
  private final IndexScope indices;
  private final @Nullable OutcomeCalls outcomes;
  private final SharedState state;

  public Resolver(CheckContext context, Visibility scope) {
    this(context, scope, IndexScope.NONE, null, new SharedState());
  }

  private Resolver(
      CheckContext context,
      Visibility scope,
      IndexScope indices,
      @Nullable OutcomeCalls outcomes,
      SharedState progress) {
    this.context = context;
    this.scope = scope;
    this.indices = indices;
    this.outcomes = outcomes;
    this.state = progress;
  }

  public Resolver with(IndexScope others) {
    return new Resolver(context, scope, others, outcomes, state);
  }

  /// Returns a resolver whose indices in scope are those of an array of this `shape`.
  public Resolver withIndices(Shape shape, Span span) {
    return with(IndexScope.over(shape, span));
  }

  public Resolver with(Visibility other) {
    return new Resolver(context, other, indices, outcomes, state);
  }

  public Resolver withOutcomes(@Nullable OutcomeCalls calls) {
    return new Resolver(context, scope, indices, calls, state);
  }

  /// Runs `step`. The result is empty once an error is recorded.
  public <T> Optional<T> run(Function<Resolver, T> step) {
    return diagnostics().catchError(() -> step.apply(this)).filter(_ -> !failed());
  }

  /// Runs `step` in this scope, and discards its errors. The result is empty if it had any.
  public <T> Optional<T> speculate(Function<Resolver, T> step) {
    var trial = new SharedState();
    trial.depth = state.depth;
    trial.inlining.addAll(state.inlining);
    try {
      return new Resolver(
              context.reportingTo(new DiagnosticCollector(diagnostics().source())),
              scope,
              indices,
              outcomes,
              trial)
          .run(step);
    } catch (InvalidInputException tooManyErrors) {
      return Optional.empty();
    }
  }

  public CheckContext context() {
    return context;
  }

  public SymbolTable symbols() {
    return context.symbols();
  }

  public DiagnosticCollector diagnostics() {
    return context.diagnostics();
  }

  Visibility scope() {
    return scope;
  }

  public IndexScope indices() {
    return indices;
  }

  @Nullable OutcomeCalls outcomes() {
    return outcomes;
  }

  public ElementResolver elements() {
    return new ElementResolver(this);
  }

  public ArrayResolver arrays() {
    return new ArrayResolver(this);
  }

  public boolean failed() {
    return state.failed;
  }

  boolean isInlining() {
    return !state.inlining.isEmpty();
  }

  /// Records a semantic error, and returns a placeholder that is never folded.
  public Expression fail(Span span, String cause, String remedy) {
    return fail(span, describeInvalid(cause, remedy));
  }

  public Expression fail(Span span, DiagnosticMessage diagnostic) {
    diagnostics().add(span, diagnostic);
    return placeholder(span);
  }

  /// Returns the placeholder for a subexpression whose error is already recorded.
  public Expression placeholder(Span span) {
    state.failed = true;
    diagnostics().markOmitted(span);
    return new Expression.Period(span);
  }

  /// Runs `step`, and records the error that it throws, if any.
  public void catchError(Runnable step) {
    try {
      step.run();
    } catch (ModelErrorException error) {
      fail(error.span(), error.diagnostic());
    }
  }

  /// Returns the value of `term` in a scope that sees only constants, or NaN after an error.
  public double resolveNumber(SyntaxNode term) {
    if (resolve(term) instanceof Constant constant) {
      return constant.value();
    }
    if (!failed()) {
      fail(
          term.span(), "this overflows: the largest number is about 1.8e308.", "Use larger units.");
    }
    return Double.NaN;
  }

  public Expression resolve(SyntaxNode term) {
    if (++state.depth > ModelLimits.MAX_EXPRESSION_DEPTH) {
      throw SyntaxErrorHints.tooDeep(term.span());
    }
    if (!state.inlining.isEmpty()) {
      context.budget().addTerms(INLINE_COST, term.span());
    }
    Span span = term.span();
    Expression expression =
        switch (term) {
          case SyntaxNode.Literal literal -> new Constant(literal.value(), span);
          case SyntaxNode.Name name -> resolveName(name.text(), span);
          case SyntaxNode.Infix infix -> resolveInfix(infix);
          case SyntaxNode.Prefix(var operation, var operand, _) ->
              unary(operation, resolve(operand), span);
          case SyntaxNode.Call call -> resolveCall(call);
          case SyntaxNode.Subscript subscript -> elements().resolveSubscript(subscript);
          case SyntaxNode.Range _ ->
              fail(
                  span,
                  "a range belongs under `policy`, `choices` or `sets`, or after `for j in`, and a number belongs here.",
                  "To draw from a range, write `integer(low, high)` or `uniform(low, high)` under `random`.");
          case SyntaxNode.ListLiteral _ ->
              fail(
                  span,
                  "a number belongs here, not a list.",
                  "Pick one entry, as in `list[0]`. To make an array, define an index under `sets` and write the key as `name[i]`.");
          case SyntaxNode.Comprehension _ ->
              fail(
                  span,
                  "a number belongs here, not terms with `for`.",
                  "Put them inside `sum`, `max` or their like. To make an array, write the key as `name[i]`.");
          case SyntaxNode.NamedArgument argument ->
              fail(argument.equalsSign(), SyntaxErrorHints.singleEquals(span).diagnostic());
          case SyntaxNode.Margin _ ->
              fail(
                  span,
                  "only a constraint has a `margin`.",
                  "Put this under `subject_to`, or remove the margin.");
        };
    state.depth--;
    return expression;
  }

  private Expression resolveName(String name, Span span) {
    IndexScope.Binding index = indices.bindings().get(name);
    if (index != null) {
      return index.value() instanceof Expression.Index level
          ? new Expression.Index(level.level(), span)
          : index.value() instanceof Constant known
              ? new Constant(known.value(), span)
              : index.value();
    }
    if (name.equals(PERIOD)) {
      return scope.seesPeriod()
          ? new Expression.Period(span)
          : fail(span, scope.describeHidden(name));
    }
    List<SymbolTable.Label> labels = symbols().findLabel(name);
    int truth = List.of("false", "true").indexOf(name.toLowerCase(Locale.ROOT));
    if (labels == null) {
      if (truth >= 0 && symbols().find(name) == null) {
        return new Constant(truth, span);
      }
      return elements().resolveName(name, List.of(), span);
    }
    if (labels.stream().anyMatch(label -> label.value() != labels.get(0).value())) {
      return fail(
          span,
          ModelSource.quote(name) + " is a label of several sets, at different indices in them.",
          "Write its number, or give each set distinct labels.");
    }
    if (truth >= 0 && truth != labels.get(0).value()) {
      return fail(
          span,
          ModelSource.quote(name)
              + " is a label that stands for "
              + labels.get(0).value()
              + " here.",
          "List `false` first in its set and `true` second, or choose other labels.");
    }
    return new Constant(labels.get(0).value(), span);
  }

  /// Resolves the body `term` of a step or an outcome anew in this scope, with its indices bound to
  /// `at`.
  public Expression inline(
      String name, Shape shape, SyntaxNode term, List<Expression> at, Span span) {
    if (!state.inlining.add(name)) {
      if (symbols().find(name) instanceof Symbol.Outcome) {
        symbols().markInvalid(name, diagnostics());
      }
      return fail(
          span,
          ModelSource.quote(name) + " has a circular definition, which this closes.",
          "Give it a value that does not need itself.");
    }
    IndexScope inner = indices.withoutBindings();
    for (int i = 0; i < shape.dimensions().size(); i++) {
      inner = inner.bind(shape.dimensions().get(i).name(), at.get(i), shape.dimensions().get(i));
    }
    Expression value = with(inner).arrays().resolveEntry(term, shape);
    state.inlining.remove(name);
    return value;
  }

  private Expression resolveInfix(SyntaxNode.Infix infix) {
    BinaryOperation operation = infix.operation();
    Expression left = resolve(infix.left());
    if (operation != BinaryOperation.AND && operation != BinaryOperation.OR) {
      return binary(operation, left, resolve(infix.right()), infix.span());
    }
    boolean isAnd = operation == BinaryOperation.AND;
    Expression right = with(indices.assume(left, isAnd)).resolve(infix.right());
    return left instanceof Constant known && (known.value() != 0) != isAnd
        ? new Constant(isAnd ? 0 : 1, infix.span())
        : binary(operation, left, right, infix.span());
  }

  private Expression resolveCall(SyntaxNode.Call call) {
    String function = call.function().text();
    List<SyntaxNode> arguments = call.children();
    Span span = call.span();
    DiagnosticMessage problem = BuiltinFunctions.checkCall(function, arguments.size());
    if (problem != null) {
      return fail(
          call.function().span(),
          symbols().find(function) == null || BuiltinFunctions.has(function)
              ? problem
              : describeUnknown(
                  ModelSource.quote(function) + " is not a function.",
                  "Write `*` to multiply, or `[i]` for an entry of a list."));
    }
    if (BuiltinFunctions.isOutcomeFunction(function)) {
      if (outcomes == null) {
        // Abandon the entire value, so that there is only one error.
        throw new ModelErrorException(
            call.function().span(), scope.describeHiddenOutcome(function));
      }
      return outcomes.resolveCall(call, this);
    }
    if (arguments.size() > 1 && (function.equals("min") || function.equals("max"))) {
      return resolveExtremum(
          function.equals("min") ? BinaryOperation.MIN : BinaryOperation.MAX, arguments, span);
    }
    if (BuiltinFunctions.REDUCTIONS.contains(function)) {
      return new ReductionResolver(this, span).resolveCall(call);
    }
    return switch (function) {
      case "if" -> resolveIf(arguments, span);
      case "lag" -> new LagResolver(this, span).resolveLag(arguments.get(0), arguments.get(1));
      case "delay" -> new LagResolver(this, span).resolveDelay(arguments.get(0), arguments.get(1));
      case "clamp" ->
          resolveClamp(
              resolve(arguments.get(0)),
              resolve(arguments.get(1)),
              resolve(arguments.get(2)),
              span);
      case "erlang_c" ->
          binary(
              BinaryOperation.ERLANG_C, resolve(arguments.get(0)), resolve(arguments.get(1)), span);
      default ->
          unary(BuiltinFunctions.toUnaryOperation(function), resolve(arguments.get(0)), span);
    };
  }

  private Expression resolveIf(List<SyntaxNode> arguments, Span span) {
    Expression condition = resolve(arguments.get(0));
    Expression then = with(indices.assume(condition, true)).resolve(arguments.get(1));
    Expression otherwise = with(indices.assume(condition, false)).resolve(arguments.get(2));
    if (condition instanceof Constant known) {
      return known.value() != 0 ? then : otherwise;
    }
    return new Expression.If(condition, then, otherwise, span);
  }

  private Expression resolveExtremum(
      BinaryOperation operation, List<SyntaxNode> arguments, Span span) {
    int nesting = arguments.size() - 2;
    state.depth += nesting;
    Expression result = resolve(arguments.get(0));
    for (SyntaxNode argument : arguments.subList(1, arguments.size())) {
      result = binary(operation, result, resolve(argument), span);
    }
    state.depth -= nesting;
    return result;
  }

  private Expression resolveClamp(Expression x, Expression low, Expression high, Span span) {
    if (low instanceof Constant a
        && high instanceof Constant b
        && a.value() > b.value()
        && !indices.guarded()) {
      return fail(
          span,
          "the low end, %s, is above the high end, %s."
              .formatted(Decimals.format(a.value()), Decimals.format(b.value())),
          "Write `clamp(x, low, high)`.");
    }
    return binary(BinaryOperation.MIN, binary(BinaryOperation.MAX, x, low, span), high, span);
  }

  public Expression unary(UnaryOperation operation, Expression operand, Span span) {
    return fold(new Expression.Unary(operation, operand, span));
  }

  public Expression binary(
      BinaryOperation operation, Expression left, Expression right, Span span) {
    return fold(new Expression.Binary(operation, left, right, span));
  }

  /// Replaces a node by its value, if it reads nothing but constants.
  Expression fold(Expression expression) {
    boolean loop = expression instanceof Expression.Reduce;
    if (loop
        ? !expression.isFixed() || expression.freeLevels() != 0
        : !expression.children().stream().allMatch(Constant.class::isInstance)) {
      return expression;
    }
    try {
      ExpressionEvaluator evaluator = ExpressionEvaluator.of(0);
      double value =
          (loop ? context.budget().meter(evaluator, expression.span()) : evaluator)
              .evaluate(expression);
      return Double.isFinite(value) ? new Constant(value, expression.span()) : expression;
    } catch (ModelErrorException error) {
      return indices.guarded() && error.diagnostic().kind() != Code.TOO_LARGE
          ? expression
          : fail(error.span(), error.diagnostic());
    }
  }

  /// Bounds an expression by what is known of `t` and the indices.
  Interval computeBounds(Expression expression) {
    return new ExpressionRanges(
            leaf -> {
              if (leaf instanceof Expression.Index index) {
                return indices.levels().get(index.level()).range();
              }
              return leaf instanceof Expression.Period
                  ? context.findHorizon().map(Interval::ofIndices).orElse(Interval.ANY)
                  : Interval.ANY;
            })
        .compute(expression);
  }
}
