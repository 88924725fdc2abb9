package dev.samw.report.internal.document;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.result.StopReason;
import dev.samw.model.internal.checked.Model;
import dev.samw.report.internal.format.Html;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/// One element of a section. Strings are plain text, which each renderer escapes for its medium. A
/// caption has no final colon, and may be empty.
public sealed interface Block
    permits ArrayTable,
        Block.Paragraph,
        Block.Warnings,
        Block.Table,
        Block.EstimateTable,
        Block.SortableTable,
        Block.Graphic,
        Block.Reproduction {

  /// The emphasis of a paragraph on a page.
  enum Style {
    BODY,
    ANSWER,
    ALERT
  }

  record Paragraph(Style style, Message text) implements Block {}

  record Warnings(List<Message> warnings) implements Block {}

  /// Rows of cells. A table with no row is omitted.
  ///
  /// @param name its CSS class
  /// @param alignment `l` or `r` for each column in a terminal. The last applies to all further
  ///   ones
  /// @param headings may be empty
  /// @param omittedCount the rows that only the JSON lists
  record Table(
      String name,
      String caption,
      String alignment,
      List<String> headings,
      List<List<String>> rows,
      int omittedCount)
      implements Block {

    /// Returns a table with no headings.
    public static Table of(String name, String caption, String alignment, List<List<String>> rows) {
      return new Table(name, caption, alignment, List.of(), rows, 0);
    }

    /// Returns a table whose headings are the first of `rows`.
    public static Table withHeadings(
        String name, String caption, String alignment, List<List<String>> rows) {
      return new Table(name, caption, alignment, rows.getFirst(), rows.subList(1, rows.size()), 0);
    }
  }

  /// Rows that end in a mean and its confidence interval, which is empty if it has no width.
  ///
  /// @param headings those of the columns before the interval. Only a page shows them
  record EstimateTable(
      String name,
      String caption,
      List<String> headings,
      double confidence,
      List<List<String>> rows)
      implements Block {}

  /// A table whose rows a page can sort, filter and expand.
  ///
  /// @param textColumnCount how many of the first columns a terminal shows
  /// @param details draws the expanded content of the row at an index
  record SortableTable(
      List<String> headings,
      List<List<String>> rows,
      int textColumnCount,
      IntFunction<Graphic> details)
      implements Block {}

  /// Charts or tiles, which only a page shows. They are not computed for a terminal.
  @FunctionalInterface
  non-sealed interface Graphic extends Block {
    /// Returns null, or empty markup, if there is nothing to show.
    @Nullable Html draw(PageInputs inputs);
  }

  /// The command, the seed and the model that repeat a run. Only a page shows them.
  record Reproduction(long seed, StopReason stopped, @Nullable Model model) implements Block {}
}
