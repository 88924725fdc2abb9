package dev.samw.model.internal.syntax;

import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import java.util.List;
import java.util.Map;

/// Splits a scalar into tokens, each with its span in the file.
public final class Lexer {
  enum Kind {
    NUMBER,
    IDENTIFIER,
    SYMBOL,
    END
  }

  record Token(Kind kind, String text, Span span) {
    boolean is(String other) {
      return text.equals(other);
    }

    boolean isSign() {
      return is("+") || is("-");
    }

    /// Whether `next` starts where this token ends, with no space between them.
    boolean isAdjacentTo(Token next) {
      return span.end() == next.span.start();
    }

    boolean isClosingBracket() {
      return is(")") || is("]");
    }
  }

  private static final List<String> TWO_CHAR_SYMBOLS = List.of("..", "<=", ">=", "==", "!=");
  private static final String ONE_CHAR_SYMBOLS = "+-*/%^<>()[],=";

  /// Signs that word processors put in, and that can mean only one thing.
  private static final Map<Character, String> UNICODE_OPERATORS =
      Map.of('−', "-", '–', "-", '×', "*", '·', "*", '÷', "/", '≤', "<=", '≥', ">=", '≠', "!=");

  /// Habits from other languages. A longer one comes before any that it starts with.
  private static final List<Map.Entry<String, String>> FOREIGN_OPERATOR_HINTS =
      List.of(
          Map.entry("**", "Write a power with `^`."),
          Map.entry("//", "Write `floor(a / b)` to divide and round down, and `#` for a comment."),
          Map.entry("&&", "Write `and`."),
          Map.entry("||", "Write `or`."),
          Map.entry("<>", "Write `!=`."),
          Map.entry("=<", "Write `<=`."),
          Map.entry("=>", "Write `>=`."),
          Map.entry("...", "Write a range with two dots, as in `0..20`."),
          Map.entry("…", "Write a range with two dots, as in `0..20`."),
          Map.entry("&", "Write `and`."),
          Map.entry("|", "Write `or`, or `abs(x)` for a size."),
          Map.entry("!", "Write `not`."),
          Map.entry("?", "Write a choice as `if(condition, a, b)`."),
          Map.entry(":", "Write a range as `0..20`, and put a space after the colon of a key."),
          Map.entry(";", "Put commas between arguments, and a point in a decimal."),
          Map.entry("#", "A comment needs a space before its `#`, and cannot be inside quotes."));

  private final String text;
  private final String file;
  private final int scalarEnd;
  private int position;

  /// How many characters of the scalar are matched against the file. `offset` is the file position.
  private int matched;

  private int offset;

  Lexer(YamlNode.Scalar scalar, ModelSource source) {
    text = scalar.text();
    file = source.text();
    scalarEnd = scalar.span().end();
    offset = scalar.span().start();
    if (file.startsWith(">", offset) || file.startsWith("|", offset)) {
      offset = Math.min(scalarEnd, source.getLineSpan(offset).end());
    }
  }

  /// Whether a text has the form of a name: a letter or `_`, then those and digits.
  public static boolean isName(String text) {
    return !text.isEmpty()
        && startsName(text.codePointAt(0))
        && text.codePoints().allMatch(Lexer::continuesName);
  }

  private static boolean startsName(int c) {
    return Character.isLetter(c) || c == '_';
  }

  static boolean continuesName(int c) {
    int type = Character.getType(c);
    return startsName(c)
        || Character.isDigit(c)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  Token nextToken() {
    while (Character.isWhitespace(peek(0)) || Character.isSpaceChar(peek(0))) {
      position++;
    }
    int start = position;
    if (start == text.length()) {
      return new Token(Kind.END, "", new Span(offset, offset));
    }
    if (isDigit(peek(0)) || (peek(0) == '.' && isDigit(peek(1)))) {
      skipNumber();
      return createToken(Kind.NUMBER, start);
    }
    if (startsName(text.codePointAt(start))) {
      skipName();
      boolean hasFields = text.substring(start, position).equals(BuiltinNames.RESULT);
      while (hasFields && peek(0) == '.' && startsName(peek(1))) {
        position++;
        skipName();
      }
      return createToken(Kind.IDENTIFIER, start);
    }
    return scanSymbol(start);
  }

  private void skipName() {
    while (position < text.length() && continuesName(text.codePointAt(position))) {
      position = text.offsetByCodePoints(position, 1);
    }
  }

  private void skipNumber() {
    skipDigits();
    if (peek(0) == '.' && peek(1) != '.') {
      position++;
      skipDigits();
    }
    int sign = peek(1) == '+' || peek(1) == '-' || peek(1) == '−' ? 1 : 0;
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
      position += 1 + sign;
      skipDigits();
    }
  }

  private void skipDigits() {
    while (isDigit(peek(0)) || (peek(0) == '_' && isDigit(peek(-1)) && isDigit(peek(1)))) {
      position++;
    }
  }

  private Token scanSymbol(int start) {
    boolean pair =
        TWO_CHAR_SYMBOLS.contains(text.substring(start, Math.min(text.length(), start + 2)));
    for (Map.Entry<String, String> foreign : FOREIGN_OPERATOR_HINTS) {
      int length = foreign.getKey().length();
      if (text.startsWith(foreign.getKey(), start) && (!pair || length > 2)) {
        position += length;
        throw createError(start, foreign.getValue());
      }
    }
    char first = peek(0);
    position = pair ? start + 2 : text.offsetByCodePoints(start, 1);
    if (pair || ONE_CHAR_SYMBOLS.indexOf(first) >= 0) {
      return createToken(Kind.SYMBOL, start);
    }
    String ascii = UNICODE_OPERATORS.get(first);
    if (ascii != null) {
      return new Token(Kind.SYMBOL, ascii, spanFrom(start));
    }
    throw createError(start, findRemedy(first));
  }

  private static String findRemedy(char c) {
    if ("“”„‘’«»".indexOf(c) >= 0) {
      return "Remove the curly quotes, or make them straight.";
    }
    if (c == '"' || c == '\'') {
      return "Every value is a number. Write a label of a set with no quotes, or give each case a number under `constants`.";
    }
    if (c == '.') {
      return "Write a range as `0..20`, and a function by its name alone, as in `exp(x)`.";
    }
    return Character.getType(c) == Character.CURRENCY_SYMBOL
        ? "Write the amount without its unit."
        : "Remove it. The operators are + - * / % ^ < <= == != >= > and, or, not.";
  }

  private ModelErrorException createError(int start, String remedy) {
    String found = ModelSource.quote(text.substring(start, position));
    return ModelErrorException.syntax(
        spanFrom(start), found + " has no meaning in an expression.", remedy);
  }

  private Token createToken(Kind kind, int start) {
    return new Token(kind, text.substring(start, position).replace('−', '-'), spanFrom(start));
  }

  private Span spanFrom(int start) {
    int first = matchThrough(start);
    matchThrough(position - 1);
    return new Span(first, Math.max(first, offset));
  }

  /// Returns the offset in the file of a character of the scalar. The two differ by quotes, escapes
  /// and folded lines, so each visible character is sought after the one before it.
  private int matchThrough(int index) {
    for (; matched <= index; matched++) {
      char c = text.charAt(matched);
      if (!Character.isWhitespace(c)) {
        while (offset < scalarEnd && file.charAt(offset) != c) {
          offset++;
        }
        offset = Math.min(scalarEnd, offset + 1);
      }
    }
    return Math.max(0, offset - 1);
  }

  private char peek(int distance) {
    return position + distance < text.length() ? text.charAt(position + distance) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
