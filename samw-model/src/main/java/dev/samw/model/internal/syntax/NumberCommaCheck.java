package dev.samw.model.internal.syntax;

import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/// Rejects a comma that was meant as part of a number, as in `[1,000, 2,500]`. It reads the source
/// text where each term starts, since YAML drops the spaces that distinguish the cases.
final class NumberCommaCheck {
  private static final Pattern LEADING_ZERO = Pattern.compile("(?<=\\d,)0\\d+");
  private static final Pattern THOUSANDS =
      Pattern.compile("(?<=(?<![\\p{L}\\d_.])\\d{1,3},)\\d{3}(?!\\d)");
  private static final Pattern SPACED = Pattern.compile("(?<=, {1,20})");

  private NumberCommaCheck() {}

  /// Checks the arguments of a call with a fixed arity, whose count already exposes a thousands
  /// separator.
  static void checkArguments(List<SyntaxNode> terms, ModelSource source) {
    findFirst(LEADING_ZERO, terms, source).ifPresent(NumberCommaCheck::rejectComma);
  }

  /// Checks terms of which there may be any number.
  static void checkList(List<SyntaxNode> terms, ModelSource source) {
    checkArguments(terms, source);
    if (findFirst(SPACED, terms, source).isPresent()) {
      findFirst(THOUSANDS, terms, source).ifPresent(NumberCommaCheck::rejectComma);
    }
  }

  private static Optional<Span> findFirst(
      Pattern pattern, List<SyntaxNode> terms, ModelSource source) {
    Matcher matcher = pattern.matcher(source.text()).useTransparentBounds(true);
    for (int i = 1; i < terms.size(); i++) {
      if (matcher.region(terms.get(i).span().start(), source.text().length()).lookingAt()) {
        return Optional.of(new Span(matcher.start(), matcher.end()));
      }
    }
    return Optional.empty();
  }

  private static void rejectComma(Span digits) {
    throw ModelErrorException.syntax(
        new Span(digits.start() - 1, digits.end()),
        "this comma looks like part of a number, but would split it in two.",
        "Write a number as 1234.5, and put a space after a comma between two numbers.");
  }
}
