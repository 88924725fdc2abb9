package dev.samw.cli.internal.python;

import java.util.Set;
import java.util.regex.Pattern;

/// Formats a setting as a keyword argument of the Python package.
final class PythonSettingFormatter {
  private static final Set<String> DICTS =
      Set.of("set", "policy", "against", "state", "past", "vary");
  private static final Set<String> BOOLEANS =
      Set.of(
          "all",
          "backorders",
          "charts",
          "deterministic",
          "full-pilot",
          "independent",
          "long-run",
          "print-model",
          "scalar");

  /// A value that needs no quotes: a number, a placeholder such as FILE, or quoted text.
  private static final Pattern LITERAL = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?|[A-Z]+|'.*'");

  private PythonSettingFormatter() {}

  static String format(String name, String value) {
    if (name.equals("heap")) {
      return "os.environ[\"SAMW_OPTS\"] = \"-Xmx" + value + "\"";
    }
    if (name.equals("json")) {
      return "the result's `json`";
    }
    String keyword = name.equals("from") ? "from_" : name.replace('-', '_');
    if (value.isEmpty()) {
      return BOOLEANS.contains(name) ? keyword + "=True" : "`" + keyword + "`";
    }
    String[] sides = value.split("=", 2);
    if (DICTS.contains(name) && sides.length == 2) {
      boolean bareList = sides[1].contains(",") && !sides[1].startsWith("[");
      return keyword
          + "={\""
          + sides[0]
          + "\": "
          + (bareList ? "[" + sides[1] + "]" : sides[1])
          + "}";
    }
    return keyword + "=" + (LITERAL.matcher(value).matches() ? value : '"' + value + '"');
  }
}
