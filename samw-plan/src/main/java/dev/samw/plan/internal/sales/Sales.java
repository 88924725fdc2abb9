package dev.samw.plan.internal.sales;

import static dev.samw.table.internal.message.TableMessages.formatList;
import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.table.internal.cell.TableKeywords;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/// A file of sales, as a history for each item.
///
/// @param periods the length of every history
/// @param keys the columns that together name an item, where rows have items
/// @param histories those to be planned
/// @param pools the groups of items that are forecast together, whether or not they are to be
///   planned
/// @param notices what was left out or assumed in reading it
public record Sales(
    SourceLocation location,
    Timeline timeline,
    int periods,
    List<String> keys,
    List<DemandHistory> histories,
    List<List<DemandHistory>> pools,
    List<SkippedItem> skipped,
    List<Message> notices) {

  /// Returns the items with and without a history.
  public List<String> names() {
    return Stream.concat(
            histories.stream().map(DemandHistory::item), skipped.stream().map(SkippedItem::item))
        .toList();
  }

  /// Keeps the named items, or all where none is named.
  Sales selectItems(List<String> items) {
    if (items.isEmpty()) {
      return this;
    }
    Set<String> selected = items.stream().flatMap(this::findMatches).collect(Collectors.toSet());
    return new Sales(
        location,
        timeline,
        periods,
        keys,
        histories.stream().filter(history -> selected.contains(history.item())).toList(),
        pools.stream()
            .filter(pool -> pool.stream().anyMatch(history -> selected.contains(history.item())))
            .toList(),
        skipped.stream().filter(item -> selected.contains(item.item())).toList(),
        notices);
  }

  private Stream<String> findMatches(String item) {
    List<String> names = names();
    if (names.contains(item)) {
      return Stream.of(item);
    }
    List<String> alike =
        names.stream()
            .filter(n -> TableKeywords.normalizeName(n).equals(TableKeywords.normalizeName(item)))
            .toList();
    if (alike.isEmpty()) {
      throw DiagnosticMessage.of(
              Code.UNKNOWN_NAME, Message.setting("only"), ": there is no item ", quote(item), ".")
          .withRemedy("The items are ", formatList(names), ".")
          .toException();
    }
    return alike.stream();
  }
}
