package dev.samw.model.internal.syntax;

/// Hides the brackets of `stock[i]` from YAML, which inside `{ }` or `[ ]` would take them for a
/// list. No list can start right after a name, so nothing that YAML could read changes its meaning.
final class IndexBracketEscaper {
  private static final String DELIMITERS = "[],";

  /// One for each sign. Unicode leaves these to private use.
  private static final String PLACEHOLDERS = "\uf8f0\uf8f1\uf8f2";

  private final boolean active;

  IndexBracketEscaper(String text) {
    active = PLACEHOLDERS.chars().noneMatch(c -> text.indexOf(c) >= 0);
  }

  /// Returns a text of the same length, with a placeholder for each bracket and comma of a
  /// subscript.
  String escape(String text) {
    char[] escaped = text.toCharArray();
    int start = 0;
    int open = 0;
    for (int i = 1; active && i < escaped.length; i++) {
      if (escaped[i] == '[' && (open > 0 || endsName(escaped[i - 1]))) {
        start = open++ == 0 ? i : start;
      } else if (escaped[i] == '\n') {
        open = 0;
      } else if (escaped[i] == ']' && open > 0 && --open == 0) {
        for (int j = start; j <= i; j++) {
          int delimiter = DELIMITERS.indexOf(escaped[j]);
          escaped[j] = delimiter < 0 ? escaped[j] : PLACEHOLDERS.charAt(delimiter);
        }
      }
    }
    return new String(escaped);
  }

  private static boolean endsName(char c) {
    return Lexer.continuesName(c) || c == PLACEHOLDERS.charAt(1);
  }

  String unescape(String scalar) {
    String unescaped = scalar;
    for (int delimiter = 0; active && delimiter < DELIMITERS.length(); delimiter++) {
      unescaped = unescaped.replace(PLACEHOLDERS.charAt(delimiter), DELIMITERS.charAt(delimiter));
    }
    return unescaped;
  }
}
