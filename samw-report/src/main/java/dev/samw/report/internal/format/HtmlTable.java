package dev.samw.report.internal.format;

import static dev.samw.report.internal.format.Html.el;

import java.util.List;

/// A table whose first column is text, and whose others are numbers.
public final class HtmlTable {
  /// The rows to show of a table whose length the user did not choose.
  public static final int MAX_ROWS = 200;

  private HtmlTable() {}

  /// Returns a table of CSS class `name`, or nothing if `rows` is empty. `headings` may be empty.
  public static Html of(String name, List<String> headings, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return Html.of();
    }
    Html head = headings.isEmpty() ? null : el("thead", renderRow("th", headings));
    Html body = el("tbody", rows.stream().map(row -> renderRow("td", row)).toList());
    return el("div.scroll", el("table." + name, head, body));
  }

  private static Html renderRow(String element, List<String> cells) {
    return el("tr", cells.stream().map(cell -> el(element, cell)).toList());
  }
}
