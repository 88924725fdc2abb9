package dev.samw.table.internal.message;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.Decimals;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Collectors;

/// Formats the parts of a message about a table, and the errors that all file formats share.
public final class TableMessages {
  private static final int MAX_QUOTED_LENGTH = 60;
  private static final int MAX_LISTED_NAMES = 20;

  private TableMessages() {}

  public static String quote(String text) {
    if (text.codePointCount(0, text.length()) <= MAX_QUOTED_LENGTH) {
      return "'" + text + "'";
    }
    return "'" + text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED_LENGTH)) + "...'";
  }

  /// Quotes the first `MAX_LISTED_NAMES` of `names`, and counts the others.
  public static String formatList(Collection<String> names) {
    int omitted = names.size() - MAX_LISTED_NAMES;
    return names.stream()
        .limit(MAX_LISTED_NAMES)
        .map(TableMessages::quote)
        .collect(Collectors.joining(", ", "", omitted > 0 ? " and " + omitted + " more" : ""));
  }

  /// Formats `count` with its `noun`, as in "1 row" or "3 rows".
  public static String formatCount(long count, String noun) {
    return Decimals.formatCount(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /// Returns a notice of what was omitted or assumed at `location`.
  public static Message formatNotice(SourceLocation location, Object... parts) {
    return Message.of(location.label(), ": ", Message.of(parts));
  }

  public static InvalidInputException createReadError(Path file, Exception cause) {
    String reason =
        cause instanceof AccessDeniedException ? "access is denied" : cause.getMessage();
    return DiagnosticMessage.of(
            Code.UNREADABLE_FILE, "the file cannot be read: ", String.valueOf(reason), ".")
        .withRemedy("Check its permissions, and close it elsewhere.")
        .at(SourceLocation.of(file))
        .toException(cause);
  }

  public static InvalidInputException createRejection(Path file, String cause, String remedy) {
    return DiagnosticMessage.of(Code.UNREADABLE_FILE, cause)
        .withRemedy(remedy)
        .at(SourceLocation.of(file))
        .toException();
  }
}
