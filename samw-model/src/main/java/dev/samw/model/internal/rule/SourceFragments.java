package dev.samw.model.internal.rule;

import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.NamedConstant;
import dev.samw.model.internal.source.Span;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// Finds the subexpressions that can be printed as the model's file has them. That restores what
/// the checker folds or expands, such as `2 * capacity` and `nth(price, 1)`, so that a printed rule
/// still follows `--set`.
final class SourceFragments {
  /// Excludes the syntax of YAML, and a list that the checker read one entry of.
  private static final Pattern FORMULA = Pattern.compile("(?!\\[|- )[^\\\\#{}:'\"]+");

  /// A name that is not called as a function.
  private static final Pattern NAME =
      Pattern.compile("(?<![\\p{L}\\p{N}_])[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+(?! ?\\()");

  private final CheckedModel model;
  private final String source;

  /// The number of indices of each word that has the same meaning in every entry.
  private final Map<String, Integer> ranks = new HashMap<>();

  SourceFragments(CheckedModel model) {
    this.model = model;
    source = model.origin().source().text();
    Stream.of("t", "horizon", "pi", "true", "false", "and", "or", "not", "for", "in", "if")
        .forEach(word -> ranks.put(word, 0));
    model.variables().forEach(variable -> declare(variable.name(), variable.shape()));
    model.policies().arrays().forEach(array -> declare(array.name(), array.shape()));
    listConstants(model).forEach(constant -> declare(constant.name(), constant.shape()));
  }

  /// Returns the entries of `constants` and `data`.
  static List<NamedConstant> listConstants(CheckedModel model) {
    return Stream.concat(model.origin().constants().stream(), model.origin().columns().stream())
        .toList();
  }

  private void declare(String name, Shape shape) {
    ranks.put(name, shape.dimensions().size());
    shape.dimensions().forEach(set -> set.labels().forEach(label -> ranks.putIfAbsent(label, 0)));
  }

  /// Returns the text that `node` was parsed from, or null unless that means the same in any scope.
  ///
  /// @param parent the span of the enclosing node, which a node that the checker generated shares
  ///   or contains, as the loop of `argmax` over a list does
  @Nullable String find(Expression node, Span parent) {
    Span span = node.span();
    if (span.equals(parent)
        || isInside(parent, span)
        || !node.walk().stream().allMatch(part -> isInside(part.span(), span))
        || node.freeLevels() != 0) {
      return null;
    }
    String text = source.substring(span.start(), span.end()).replaceAll("\\s+", " ");
    for (MatchResult name : NAME.matcher(text).results().toList()) {
      Integer rank = ranks.get(name.group());
      boolean isLoopIndex = (text + " ").matches(".*\\bfor " + name.group() + "[ )].*");
      // An element that a function took from an array has the span of the array, or of its row.
      if (rank == null ? !isLoopIndex : name.start() == 0 && rank > (text.contains("[") ? 1 : 0)) {
        return null;
      }
    }
    // A part that the checker generated, such as a flattened position, lacks some of these reads.
    Set<String> reads = listReads(node).collect(Collectors.toSet());
    boolean readsAll =
        NAME.matcher(text)
            .results()
            .map(MatchResult::group)
            .allMatch(name -> model.indexOf(name) < 0 || reads.contains(name));
    return readsAll && FORMULA.matcher(text).matches() ? text : null;
  }

  /// Returns the names of the variables that `root` reads, directly or as the operands of a delay.
  private Stream<String> listReads(Expression root) {
    return root.walk().stream()
        .filter(node -> node.variableRead() >= 0 && node.variableRead() < model.variables().size())
        .map(node -> model.variables().get(node.variableRead()))
        .flatMap(variable ->
            variable.definition() instanceof Definition.Delay
                ? variable.expressions().stream().flatMap(this::listReads)
                : Stream.of(variable.name()));
  }

  /// The nodes that a [RuleBuilder] creates have an empty span.
  static boolean isInside(Span inner, Span outer) {
    return outer.start() <= inner.start()
        && inner.start() < inner.end()
        && inner.end() <= outer.end();
  }

  /// Returns a name for a loop's index that is neither in the model nor among `taken`.
  String createIndexName(Collection<String> taken) {
    String name = "k";
    for (int n = 2; taken.contains(name) || source.matches("(?s).*\\b" + name + "\\b.*"); n++) {
      name = "k" + n;
    }
    return name;
  }
}
