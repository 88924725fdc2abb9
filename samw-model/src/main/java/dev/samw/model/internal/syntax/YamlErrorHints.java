package dev.samw.model.internal.syntax;

import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import java.util.regex.Pattern;

/// Turns the YAML parser's complaint into a cause and a remedy for someone who does not know YAML.
///
/// @param problemOffset where the parser stopped
/// @param contextOffset where the construct that it was reading began
record YamlErrorHints(ModelSource source, String problem, int problemOffset, int contextOffset) {
  private static final Pattern NO_SPACE_AFTER_KEY = Pattern.compile(" *[^\\s:#][^:#]*:\\S.*");
  private static final String QUOTE_REMEDY = "Put the entire value in double quotes.";

  ModelErrorException toError(boolean insideBrackets) {
    String line = getLine(problemOffset);
    if (line.contains("\t")) {
      int tab = source.getLineSpan(problemOffset).start() + line.indexOf('\t');
      return createError(tab, "this line is indented with a tab.", "Indent with spaces.");
    }
    if (line.startsWith("```")) {
      return createError(
          problemOffset, "this is a Markdown fence, not part of the model.", "Remove the line.");
    }
    if (problem.contains("escape")) {
      return createError(
          source.text().lastIndexOf('\\', problemOffset),
          YamlReader.BACKSLASH_CAUSE,
          YamlReader.BACKSLASH_REMEDY);
    }
    if (problem.contains("could not find expected ':'")) {
      return explainMissingColon(contextOffset);
    }
    if (problem.contains("end of stream") || problem.contains("document separator")) {
      return createError(contextOffset, "this quote is never closed.", "Add the closing quote.");
    }
    if (insideBrackets || problem.contains("expected ',' or")) {
      return explainBrackets();
    }
    if (problem.contains("mapping values are not allowed")) {
      return explainStrayColon(line);
    }
    if (startsLine(problemOffset)) {
      return createError(
          problemOffset,
          "this line does not line up with those above.",
          "Indent the entries under one key by the same number of spaces, and write each as `name: value`.");
    }
    if (problem.contains("sequence entries are not allowed")) {
      return createError(
          problemOffset, "YAML takes `- ` for the start of a list.", "Remove the space after it.");
    }
    if (problem.contains("expected <block end>")) {
      return createError(
          problemOffset, "YAML ends a value at its closing bracket or quote.", QUOTE_REMEDY);
    }
    return createError(contextOffset, "YAML gives this character a special meaning.", QUOTE_REMEDY);
  }

  private ModelErrorException explainBrackets() {
    if (source.text().startsWith("[", problemOffset) && !startsLine(problemOffset)) {
      return createError(
          problemOffset,
          "inside `{ }` or `[ ]`, YAML takes this `[` for the start of a list.",
          "Put the entry on a separate line, without the outer brackets, or put it in double quotes.");
    }
    return createError(
        contextOffset,
        "YAML cannot find the end of this bracket.",
        "Close it, and put commas between its entries.");
  }

  /// The parser takes a line without a proper key, and the lines after it, for one long value.
  private ModelErrorException explainStrayColon(String line) {
    Span here = source.getLineSpan(problemOffset);
    if (line.indexOf(": ") >= 0 && here.start() + line.indexOf(": ") < problemOffset) {
      return createError(
          problemOffset,
          "a line can hold only one `name: value`.",
          "Start a new line, write a choice as `if(condition, a, b)`, or put text that has a colon in double quotes.");
    }
    int above = here.start();
    while (above > 0) {
      above = source.getLineSpan(above - 1).start();
      String text = getLine(above).strip();
      if (!text.isEmpty() && !text.startsWith("#")) {
        if (!text.contains(": ") && !text.endsWith(":")) {
          return explainMissingColon(above + getLine(above).indexOf(text));
        }
        break;
      }
    }
    return createError(
        here.end() - line.stripLeading().length(),
        "this line is indented further than the entry above.",
        "Line the two up.");
  }

  private ModelErrorException explainMissingColon(int start) {
    String line = getLine(start);
    if (NO_SPACE_AFTER_KEY.matcher(line).matches()) {
      int colon = source.getLineSpan(start).start() + line.indexOf(':');
      return createError(colon, "YAML needs a space after this colon.", "Add one.");
    }
    return createError(
        start,
        "this line is not `name: value`.",
        "Write it so, with a colon instead of any `=`, or indent it further if it continues the line above. A comment starts with `#`.");
  }

  private boolean startsLine(int offset) {
    return source.text().substring(source.getLineSpan(offset).start(), offset).isBlank();
  }

  private String getLine(int offset) {
    return source.getText(source.getLineSpan(offset));
  }

  private static ModelErrorException createError(int offset, String cause, String remedy) {
    return ModelErrorException.syntax(new Span(offset, offset + 1), cause, remedy);
  }
}
