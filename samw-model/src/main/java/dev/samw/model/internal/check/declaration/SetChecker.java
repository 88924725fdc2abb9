package dev.samw.model.internal.check.declaration;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.syntax.YamlNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/// Reads the value of an entry of `sets`.
public record SetChecker(CheckContext context, DataChecker tables) {
  private static final String USAGE =
      "Write `0..n - 1`, labels such as `[small, large]`, or `{file: items.csv, column: name}`.";

  /// Whether a set lists its labels or reads them from a table, and so needs no constant.
  static boolean hasLabels(Entry entry) {
    return !(entry.value() instanceof YamlNode.Scalar);
  }

  Optional<Dimension> check(Entry entry) {
    if (!hasLabels(entry)) {
      return context.check(
          entry,
          Visibility.of(ModelKey.SETS),
          (term, resolver) -> checkRange(entry.name(), term, resolver));
    }
    return context.catchError(() -> checkLabels(entry));
  }

  private Dimension checkRange(String name, SyntaxNode term, Resolver resolver) {
    if (term instanceof SyntaxNode.Name other
        && context.symbols().find(other.text()) instanceof Symbol.IndexSet set) {
      return new Dimension(name, set.dimension().size(), set.dimension().labels());
    }
    if (!(term instanceof SyntaxNode.Range range) || range.stepped() || range.real()) {
      throw new ModelErrorException(term.span(), "this is not a set.", USAGE);
    }
    double low = resolver.resolveNumber(range.low());
    double high = resolver.resolveNumber(range.high());
    if (resolver.failed()) {
      return new Dimension(name, 1, List.of());
    }
    if (low != 0) {
      throw new ModelErrorException(
          range.low().span(),
          "a set of numbers always starts at 0, as the positions of a list do.",
          low == 1
              ? "Write `0.." + Decimals.format(high - 1) + "` for as many members."
              : "Start at 0, and add the rest where you use the index.");
    }
    if (high < 0 || high != Math.rint(high)) {
      throw new ModelErrorException(
          range.high().span(),
          "this set ends at " + Decimals.format(high) + ".",
          "End it at an integer, 0 or more.");
    }
    requireSize(high + 1, term.span());
    return new Dimension(name, (int) high + 1, List.of());
  }

  private Dimension checkLabels(Entry entry) {
    Span span = entry.value().span();
    List<String> labels =
        entry.value() instanceof YamlNode.Sequence list
            ? list.items().stream().map(SetChecker::checkLabel).toList()
            : tables.labels(entry);
    if (labels.isEmpty()) {
      throw new ModelErrorException(span, "this set is empty.", USAGE);
    }
    requireSize(labels.size(), span);
    Set<String> seen = new HashSet<>();
    for (String label : labels) {
      if (!seen.add(label)) {
        throw new ModelErrorException(
            span,
            "the label " + ModelSource.quote(label) + " is there twice.",
            "Give each member of a set a distinct label.");
      }
    }
    var set = new Dimension(entry.name(), labels.size(), labels);
    context.symbols().addLabels(set);
    return set;
  }

  private static String checkLabel(YamlNode item) {
    if (!(item instanceof YamlNode.Scalar scalar) || item.isBlank()) {
      throw new ModelErrorException(item.span(), "a label is a word.", USAGE);
    }
    String label = scalar.text().strip();
    if (label.matches("\\d+\\s*\\.\\..+")) {
      throw new ModelErrorException(
          item.span(),
          "this is a range, and a label belongs here.",
          "Remove the brackets around it, as in `i: 0..n - 1`.");
    }
    if (label.matches("[-+0-9.][-+0-9. _%]*")) {
      throw new ModelErrorException(
          item.span(),
          "a label cannot be a number, since the labels stand for 0, 1, 2 and so on.",
          "Write the set as `0..n - 1`, and put the numbers in a list under `constants`.");
    }
    return label;
  }

  private static void requireSize(double size, Span span) {
    if (size > ModelLimits.MAX_SET_SIZE) {
      throw ModelErrorException.overLimit(
          span,
          "this set has more members than",
          ModelLimits.MAX_SET_SIZE,
          "Take a smaller one, or group its members.");
    }
  }
}
