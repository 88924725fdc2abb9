package dev.samw.model.internal.source;

import static dev.samw.model.internal.source.ModelErrorException.describeInvalid;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/// Collects the errors and warnings of one model, to report all at once and in the file's order.
public final class DiagnosticCollector {
  private record Report(int offset, DiagnosticMessage diagnostic) {}

  private final ModelSource source;
  private final List<Report> reports = new ArrayList<>();
  private final Map<Integer, String> warnings = new TreeMap<>();
  private @Nullable Span firstOmitted;

  public DiagnosticCollector(ModelSource source) {
    this.source = source;
  }

  public ModelSource source() {
    return source;
  }

  public void add(ModelErrorException error) {
    add(error.span(), error.diagnostic());
  }

  /// Adds a rule that the model breaks.
  public void add(Span span, String cause, String remedy) {
    add(span, describeInvalid(cause, remedy));
  }

  public void add(Span span, DiagnosticMessage diagnostic) {
    add(new Report(span.start(), source.locate(span, diagnostic)));
  }

  private void add(Report report) {
    if (reports.size() == ModelLimits.MAX_ERRORS) {
      DiagnosticMessage more =
          DiagnosticMessage.of(
              Code.TOO_LARGE, "There are more errors than these ", ModelLimits.MAX_ERRORS, ".");
      reports.add(new Report(Integer.MAX_VALUE, more));
      throw toException();
    }
    if (!reports.contains(report)) {
      reports.add(report);
    }
  }

  /// Adds an error with no span in this file, such as one in a setting or a table.
  public void addUnlocated(DiagnosticMessage diagnostic) {
    add(new Report(-1, diagnostic));
  }

  /// Notes something that is allowed, but is likely not what was meant.
  public void warn(Span span, String text) {
    if (warnings.size() < ModelLimits.MAX_WARNINGS) {
      warnings.computeIfAbsent(
          span.start(), start -> source.toLocation(span).label() + ": " + text);
    }
  }

  public List<String> warnings() {
    return List.copyOf(warnings.values());
  }

  /// Runs `step`. If it throws a [ModelErrorException], records that and returns empty.
  public <T> Optional<T> catchError(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (ModelErrorException error) {
      add(error);
      return Optional.empty();
    }
  }

  /// Records an error after which nothing can be read, and returns the exception to throw.
  public InvalidInputException addFatal(ModelErrorException error) {
    add(error);
    return toException();
  }

  /// Records that `span` was replaced by a placeholder, so that the model can never pass.
  public void markOmitted(Span span) {
    firstOmitted = firstOmitted == null ? span : firstOmitted;
  }

  public void throwIfAny() {
    if (reports.isEmpty() && firstOmitted != null) {
      add(
          firstOmitted,
          "this has no meaning here.",
          "Name its parts under `let`, one at a time, to find the one that is wrong.");
    }
    if (!reports.isEmpty()) {
      throw toException();
    }
  }

  private InvalidInputException toException() {
    return InvalidInputException.of(
        reports.stream()
            .sorted(Comparator.comparingInt(Report::offset))
            .map(Report::diagnostic)
            .toList(),
        null);
  }
}
