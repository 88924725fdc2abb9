package dev.samw.model.internal.checked;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Spelling;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.source.ModelSource;
import java.util.List;

/// Reads the name of an element as a setting gives it: `share[gold]`, `cost[1, 2]`, or `cost[1]`
/// for a row.
public final class ElementNames {
  /// Elements that lie together.
  public record Slice(int first, int size) {}

  private ElementNames() {}

  /// Returns the name without its indices.
  public static String stripIndices(String name) {
    int bracket = name.indexOf('[');
    return (bracket < 0 ? name : name.substring(0, bracket)).strip();
  }

  /// Returns the elements that a name picks, or throws a diagnostic that is to follow the name.
  public static Slice findSlice(String name, Shape shape) {
    int bracket = name.indexOf('[');
    if (bracket < 0) {
      return new Slice(0, shape.size());
    }
    String inside =
        name.substring(bracket + 1).strip().replaceFirst("]$", "").replace("][", ",").strip();
    List<Dimension> sets = shape.dimensions();
    // A label from a table may hold a comma.
    String[] indices =
        !sets.isEmpty() && sets.get(0).labels().contains(inside)
            ? new String[] {inside}
            : inside.split(",", -1);
    if (indices.length > sets.size()) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              ModelSource.quote(stripIndices(name)),
              sets.isEmpty()
                  ? " takes no index."
                  : " takes at most " + sets.size() + (sets.size() == 1 ? " index." : " indices."))
          .withRemedy("Remove what is too much.")
          .toException();
    }
    int first = 0;
    int size = shape.size();
    for (int i = 0; i < indices.length; i++) {
      size /= sets.get(i).size();
      first += size * parseIndex(indices[i].strip(), sets.get(i));
    }
    return new Slice(first, size);
  }

  private static int parseIndex(String index, Dimension set) {
    int position = set.labels().indexOf(index);
    if (position < 0
        && index.matches("\\d{1,9}")
        && !(set.name().equals("t") && !set.labels().isEmpty())) {
      position = Integer.parseInt(index);
    }
    if (position < 0 || position >= set.size()) {
      throw DiagnosticMessage.of(
              Code.UNKNOWN_NAME, "there is no element ", ModelSource.quote(index), ".")
          .withRemedy(
              set.labels().isEmpty()
                  ? "Give a number from 0 to " + (set.size() - 1) + "."
                  : ModelSource.escapeControls(
                      Spelling.suggest(index, set.labels(), "Give one of")))
          .toException();
    }
    return position;
  }
}
