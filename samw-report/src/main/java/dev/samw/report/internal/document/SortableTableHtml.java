package dev.samw.report.internal.document;

import static dev.samw.report.internal.format.Html.el;
import static dev.samw.report.internal.format.Html.tag;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.samw.report.internal.format.Html;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/// The markup that `sortable-table.js` sorts, filters and expands. The details of the rows are
/// stored compressed, which keeps a page of thousands of items small and quick to load.
final class SortableTableHtml {
  private static final int ROWS_PER_PACK = 32;

  /// A phone hides the further columns.
  private static final int NARROW_COLUMN_COUNT = 4;

  private static final String CONTROLS =
      """
      <p class="small screen">Choose a heading to sort, or an item for its history and backtest.</p>
      <noscript><p class="warning">Sorting and opening items need JavaScript.</p></noscript>
      <div class="controls" hidden>
      <input id="find" type="search" placeholder="Find an item" aria-label="Find an item"/>
      <span class="small" id="shown"></span><button id="more">Show all</button></div>
      """;

  private SortableTableHtml() {}

  static Html render(Block.SortableTable table, PageInputs inputs) {
    Html head = el("thead", renderRow("th", table.headings()));
    List<Html> rows = table.rows().stream().map(row -> el("tbody", renderRow("td", row))).toList();
    return Html.of(
        new Html(CONTROLS),
        el("div.scroll", tag("table").with("id", "items").of(head, rows)),
        tag("div")
            .with("id", "packs")
            .with("hidden", "")
            .with("data-size", ROWS_PER_PACK)
            .of(compressDetails(table, inputs)));
  }

  /// Every heading is a button, and so is the first cell of every other row.
  private static Html renderRow(String element, List<String> row) {
    List<Html> cells = new ArrayList<>();
    for (String text : row) {
      cells.add(
          el(
              cells.size() < NARROW_COLUMN_COUNT ? element : element + ".extra",
              cells.isEmpty() || element.equals("th") ? el("button", text) : text));
    }
    return el("tr", cells);
  }

  private static List<Html> compressDetails(Block.SortableTable table, PageInputs inputs) {
    int rowCount = table.rows().size();
    List<Html> packs = new ArrayList<>();
    for (int from = 0; from < rowCount; from += ROWS_PER_PACK) {
      var bytes = new ByteArrayOutputStream();
      try (var zip = new GZIPOutputStream(bytes)) {
        for (int row = from; row < Math.min(from + ROWS_PER_PACK, rowCount); row++) {
          Html details = Html.of(table.details().apply(row).draw(inputs));
          zip.write((details.markup() + '\0').getBytes(UTF_8));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      packs.add(el("template", Base64.getEncoder().encodeToString(bytes.toByteArray())));
    }
    return packs;
  }
}
