package dev.samw.model.internal.check.declaration;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.Condition;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicyCount;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.FreeIndices;
import dev.samw.model.internal.check.scope.IndexScope;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.interpret.WhereCondition;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/// Checks `where`, and joins it to the parameters.
public final class WhereChecker {
  private final CheckContext context;
  private final List<Parameter> parameters;
  private final boolean hasRealParameter;
  private final List<Condition> conditions = new ArrayList<>();

  public WhereChecker(CheckContext context, List<Parameter> parameters) {
    this.context = context;
    this.parameters = parameters;
    hasRealParameter = parameters.stream().anyMatch(Parameter::isReal);
  }

  /// Returns the policy space. After an error, it serves only to check the rest of the model.
  ///
  /// @param complete whether no parameter is missing
  public PolicySpace check(int horizon, boolean complete) {
    Optional<SyntaxNode> written =
        context.sections().find(ModelKey.WHERE).flatMap(context.sections()::parse);
    boolean sound = complete;
    for (SyntaxNode term :
        written
            .map(all -> all instanceof SyntaxNode.ListLiteral ? all.children() : List.of(all))
            .orElse(List.of())) {
      sound &= context.check(term, Visibility.of(ModelKey.WHERE), this::add).isPresent();
    }
    var space = new PolicySpace(parameters, sound ? conditions : List.of(), 0, horizon);
    if (sound && written.isPresent()) {
      requirePolicy(space, written.get().span());
    }
    return space;
  }

  private Shape add(SyntaxNode term, Resolver resolver) {
    Shape free = new FreeIndices(term, context.symbols()).toShape(context.budget(), term.span());
    if (conditions.size() + free.size() > ModelLimits.MAX_CONDITIONS) {
      throw ModelErrorException.overLimit(
          term.span(),
          "with one for each value of an index, there are more conditions than",
          ModelLimits.MAX_CONDITIONS,
          "Say it with the ranges, or take smaller sets.");
    }
    ExpressionEvaluator loops = context.budget().meter(ExpressionEvaluator.of(0), term.span());
    for (int element = 0; element < free.size() && !resolver.failed(); element++) {
      Expression condition = resolver.with(IndexScope.at(free, element, term.span())).resolve(term);
      if (!resolver.failed()) {
        add(condition, loops);
      }
    }
    return free;
  }

  /// A search over real numbers needs each comparison separately. The numbering of enumerated
  /// policies depends on how conditions couple parameters, and checkpoints rely on it.
  private void add(Expression condition, ExpressionEvaluator loops) {
    if (hasRealParameter
        && condition instanceof Expression.Binary both
        && both.operation() == BinaryOperation.AND) {
      add(both.left(), loops);
      add(both.right(), loops);
    } else {
      conditions.add(
          new WhereCondition(
              condition,
              hasRealParameter ? WhereCondition.REAL_TOLERANCE : WhereCondition.DECIMAL_TOLERANCE,
              context.diagnostics().source(),
              loops));
    }
  }

  private void requirePolicy(PolicySpace space, Span where) {
    try {
      if (PolicyCount.isEmpty(space)) {
        context.report(
            where,
            DiagnosticMessage.of(Code.NO_POLICY, "no policy meets this condition.")
                .withRemedy("Loosen it, or widen the ranges."));
      }
    } catch (InvalidInputException e) {
      DiagnosticMessage.listFrom(e).forEach(context.diagnostics()::addUnlocated);
    }
  }
}
