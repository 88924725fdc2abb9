package dev.samw.report.internal.document;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.report.internal.format.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/// Renders a document for a terminal: wrapped paragraphs and aligned tables, a blank line apart.
public final class TextRenderer {
  /// A longer table of estimates would push the rest off the screen.
  private static final int MAX_ESTIMATE_ROWS = 30;

  private final SettingFormatter formatter;

  private TextRenderer(SettingFormatter formatter) {
    this.formatter = formatter;
  }

  public static String render(Document document, SettingFormatter formatter) {
    var renderer = new TextRenderer(formatter);
    List<String> parts = new ArrayList<>();
    Message alert = document.alert();
    if (alert != null) {
      parts.add(renderer.wrap(alert));
    }
    parts.add(TextFormat.wrap(document.title()));
    for (Document.Section section : document.sections()) {
      section.blocks().forEach(block -> parts.add(renderer.render(block)));
    }
    return join(parts);
  }

  private String render(Block block) {
    return switch (block) {
      case Block.Paragraph paragraph -> wrap(paragraph.text());
      case Block.Warnings(var warnings) ->
          join(warnings.stream().map(text -> wrap(Message.of("Warning: ", text))).toList());
      case Block.Table table ->
          addCaption(
              table.caption(),
              align(table.alignment(), table.headings(), table.rows())
                  + renderOmitted(table.omittedCount()));
      case Block.EstimateTable table -> addCaption(table.caption(), renderEstimates(table));
      case Block.SortableTable(var headings, var rows, int count, _) ->
          align(
              "lr",
              headings.subList(0, count),
              rows.stream().map(row -> row.subList(0, count)).toList());
      case ArrayTable table -> addCaption(table.caption(), renderArrays(table));
      case Block.Graphic _, Block.Reproduction _ -> "";
    };
  }

  private String renderEstimates(Block.EstimateTable table) {
    List<List<String>> rows = new ArrayList<>();
    for (List<String> row : table.rows().stream().limit(MAX_ESTIMATE_ROWS).toList()) {
      List<String> cells = new ArrayList<>(row);
      String interval = cells.removeLast();
      cells.add(interval.isEmpty() ? "" : "(" + interval + ")");
      rows.add(cells);
    }
    return align("l".repeat(table.headings().size() - 1) + "rl", List.of(), rows)
        + renderOmitted(table.rows().size() - rows.size());
  }

  private String renderArrays(ArrayTable table) {
    var parts = new ArrayList<>(List.of(align("llr", List.of(), table.scalars())));
    table.grids().forEach(grid -> parts.addAll(splitGrid(grid)));
    parts.add(renderOmitted(table.omittedCount()));
    return join(parts);
  }

  /// Splits a wide grid into tables that fit the screen, each with the first column.
  private static List<String> splitGrid(List<List<String>> grid) {
    int end = grid.getFirst().size();
    int width = measureWidth(grid, 1, end);
    int step = Math.max(1, (TextFormat.WIDTH - 2 - measureWidth(grid, 0, 1)) / (width + 2));
    var tables = new ArrayList<String>();
    for (int from = 1; from < end; from += step) {
      List<List<String>> rows = new ArrayList<>();
      for (List<String> row : grid) {
        var cells = new ArrayList<>(List.of(row.getFirst()));
        for (String cell : row.subList(from, Math.min(from + step, end))) {
          cells.add(" ".repeat(width - cell.codePointCount(0, cell.length())) + cell);
        }
        rows.add(cells);
      }
      tables.add(align("lr", List.of(), rows));
    }
    return tables;
  }

  /// Returns the code points of the longest cell in the columns `[from, to)`.
  private static int measureWidth(List<List<String>> grid, int from, int to) {
    return grid.stream()
        .flatMap(row -> row.stream().limit(to).skip(from))
        .mapToInt(cell -> cell.codePointCount(0, cell.length()))
        .max()
        .orElse(0);
  }

  /// Pads the cells to columns, as [Block.Table] describes `alignment`. No row gives no text.
  private static String align(String alignment, List<String> headings, List<List<String>> rows) {
    List<List<String>> lines =
        Stream.concat(Stream.of(headings), rows.stream())
            .filter(row -> !row.isEmpty() && !rows.isEmpty())
            .map(row -> row.stream().map(TextFormat::sanitize).toList())
            .toList();
    int[] widths = new int[lines.stream().mapToInt(List::size).max().orElse(0)];
    Arrays.setAll(widths, column -> measureWidth(lines, column, column + 1));
    var text = new StringBuilder();
    for (List<String> row : lines) {
      var line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        String cell = row.get(i);
        String padding = " ".repeat(widths[i] - cell.codePointCount(0, cell.length()));
        boolean right = alignment.charAt(Math.min(i, alignment.length() - 1)) == 'r';
        line.append("  ").append(right ? padding + cell : cell + padding);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private static String addCaption(String caption, String table) {
    return caption.isEmpty() || table.isEmpty() ? table : TextFormat.wrap(caption + ":") + table;
  }

  private String renderOmitted(long count) {
    return count > 0 ? "  " + TextFormat.describeOmitted(count).format(formatter) + "\n" : "";
  }

  private String wrap(Message message) {
    return TextFormat.wrap(message.format(formatter));
  }

  private static String join(List<String> parts) {
    return parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining("\n"));
  }
}
