package dev.samw.internal.diagnostic;

/// Formats a setting as the call that sets it in the Java library.
final class JavaSettingFormatter {
  private JavaSettingFormatter() {}

  static String format(String name, String value) {
    return switch (name) {
      case "method" -> value.isEmpty() ? "method" : "Solver." + toCamelCase(value) + "()";
      case "heap" -> "java -Xmx" + value;
      case "on-failure" -> "skipFailures()";
      case "start" -> "solve(problem, start)";
      case "set" -> "set(" + formatAssignment(value) + ")";
      case "tolerance" -> "tolerance(" + formatTolerance(value) + ")";
      default -> toCamelCase(name) + "(" + value + ")";
    };
  }

  private static String formatAssignment(String value) {
    int sign = value.indexOf('=');
    return sign < 0 ? value : '"' + value.substring(0, sign) + "\", " + value.substring(sign + 1);
  }

  private static String formatTolerance(String value) {
    if (value.endsWith("%")) {
      return "Tolerance.percent(" + value.substring(0, value.length() - 1) + ")";
    }
    return value.isEmpty() ? "" : "Tolerance.amount(" + value + ")";
  }

  private static String toCamelCase(String name) {
    StringBuilder call = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      boolean startsWord = i > 0 && name.charAt(i - 1) == '-';
      if (name.charAt(i) != '-') {
        call.append(startsWord ? Character.toUpperCase(name.charAt(i)) : name.charAt(i));
      }
    }
    return call.toString();
  }
}
