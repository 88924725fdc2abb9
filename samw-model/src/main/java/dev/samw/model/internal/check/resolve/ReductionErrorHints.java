package dev.samw.model.internal.check.resolve;

import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.VariableTable;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.variate.Distribution;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/// Builds the error for a reduction, such as `sum`, whose argument does not suit it.
record ReductionErrorHints(Resolver resolver, Span span) {
  /// Reports an argument that is a scalar, or arithmetic on arrays without subscripts.
  Expression reportNonArray(String function, SyntaxNode argument) {
    if (resolver.speculate(trial -> trial.resolve(argument)).isEmpty()
        && argument.collectNames().stream().noneMatch(name -> findSet(name).isPresent())) {
      return resolver.resolve(argument);
    }
    String written = resolver.diagnostics().source().quote(argument.span());
    Optional<String> set =
        argument.collectNames().stream().map(this::findSet).flatMap(Optional::stream).findFirst();
    Optional<String> index =
        argument.collectNames().stream()
            .filter(name -> resolver.symbols().find(name) instanceof Symbol.IndexSet)
            .findFirst();
    if (index.isPresent()) {
      throw new ModelErrorException(
          span,
          "`" + function + "` does not say which index runs here.",
          "Add `for " + index.get() + "` before its closing parenthesis.");
    }
    if (set.isPresent()) {
      return resolver.fail(
          span,
          "`" + function + "` needs an array or terms with `for`, and " + written + " is neither.",
          "Give each array its index and say what runs, as in `"
              + function
              + "(a[%1$s] * b[%1$s] for %1$s)`.".formatted(set.get()));
    }
    String overTime =
        Map.of("sum", "total", "mean", "average", "max", "highest", "min", "lowest").get(function);
    throw new ModelErrorException(
        span,
        "`" + function + "` is of an array or several numbers, and " + written + " is one number.",
        overTime == null
            ? "Give it an array, a list, or terms such as `x[i] for i`."
            : "For the periods of a path, write `%s(%s)` in an outcome or the objective. Otherwise give it an array, a list, or terms such as `x[i] for i`."
                .formatted(overTime, written.replace("`", "")));
  }

  /// Rejects `count` of conditions, which would count the false ones too.
  void rejectCountOfConditions(SyntaxNode argument) {
    boolean conditions =
        switch (argument) {
          case SyntaxNode.Comprehension terms ->
              terms.body().isCondition()
                  || (terms.filter() == null && isUnsummedIndicator(terms.body()));
          case SyntaxNode.ListLiteral list ->
              list.children().stream().anyMatch(SyntaxNode::isCondition);
          default -> isUnsummedIndicator(argument);
        };
    if (conditions) {
      String call = resolver.diagnostics().source().getText(span);
      resolver.fail(
          span,
          "`count` gives the number of terms, whether they are true or false.",
          "Write "
              + ModelSource.quote("sum" + call.substring("count".length()))
              + " to count those that are true. For the number of terms, count a set, as in `count(i)`.");
    }
  }

  /// Whether `term` reads an array of conditions or Bernoulli draws that the model never sums.
  /// Beside `sum(late)`, `count(late)` is meant as the size.
  private boolean isUnsummedIndicator(SyntaxNode term) {
    if (!(term.base() instanceof SyntaxNode.Name name
        && resolver.symbols().find(name.text()) instanceof Symbol.Variable array)) {
      return false;
    }
    VariableTable variables = resolver.context().variables();
    VariableTable.Step step = variables.findStep(array.index());
    Variable variable = array.key() == ModelKey.RANDOM ? variables.find(array.index()) : null;
    boolean indicator =
        step != null
            ? step.body().isCondition()
            : variable != null
                && variable.definition() instanceof Definition.Draw draw
                && draw.family() == Distribution.BERNOULLI;
    return indicator
        && !Pattern.compile("sum\\s*\\(\\s*" + Pattern.quote(name.text()) + "\\s*[\\[)]")
            .matcher(resolver.diagnostics().source().text())
            .find();
  }

  private Optional<String> findSet(String name) {
    Symbol symbol = resolver.symbols().find(name);
    if (symbol instanceof Symbol.IndexSet) {
      return Optional.of(name);
    }
    return Optional.ofNullable(symbol)
        .flatMap(known -> known.shape().dimensions().stream().findFirst())
        .map(set -> set.name().isEmpty() ? "i" : set.name());
  }

  Expression reportExtraIndex(String function) {
    return resolver.fail(
        span,
        "`" + function + "` works along one index, and this has more.",
        "Fix the others, as in `" + function + "(cost[a])` for one row.");
  }
}
