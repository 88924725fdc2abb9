package dev.samw.table.internal.workbook;

import static dev.samw.table.internal.workbook.XmlArchive.getAttribute;
import static dev.samw.table.internal.workbook.XmlArchive.nextChild;
import static dev.samw.table.internal.workbook.XmlArchive.nextElement;
import static dev.samw.table.internal.workbook.XmlArchive.skipElement;

import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.cell.Row;
import dev.samw.table.internal.options.TableLimits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/// Streams the rows of an xlsx sheet. Formulas are never parsed: only their saved results count.
final class XlsxSheet {
  private static final Pattern RANGE =
      Pattern.compile("\\$?([A-Z]+)\\$?(\\d+):\\$?[A-Z]+\\$?(\\d+)");

  private final XlsxWorkbook book;
  private final XmlArchive archive;
  private final String part;

  /// What only a pass through the complete sheet shows: its merged cells, which are listed last.
  private final List<MergedCells.Merge> merges = new ArrayList<>();

  /// And the columns in which a formula has a result other than 0, which some writers give to all.
  private final BitSet calculated = new BitSet();

  private boolean scanned;

  XlsxSheet(XlsxWorkbook book, XmlArchive archive, String part) {
    this.book = book;
    this.archive = archive;
    this.part = part;
  }

  void read(Predicate<Row> reader) {
    if (!scanned
        && archive.containsAny(
            part,
            book.recalculates() ? List.of("mergeCell ", "/f>", ":f>") : List.of("mergeCell "))) {
      archive.read(
          part,
          xml -> {
            readRows(xml, row -> true);
            readMerges(xml);
          });
    }
    scanned = true;
    MergedCells merged = new MergedCells();
    merges.forEach(merged::add);
    archive.read(part, xml -> readRows(xml, row -> reader.test(merged.fillRow(row))));
  }

  private void readRows(XMLStreamReader xml, Predicate<Row> reader) throws XMLStreamException {
    do {
      if (!nextElement(xml)) {
        return;
      }
    } while (!xml.getLocalName().equals("sheetData"));
    for (int line = 1; nextChild(xml); line++) {
      line = Integer.parseInt(getAttribute(xml, "r", Integer.toString(line)));
      Row row = new Row(line, readCells(xml));
      if (row.width() > 0 && !reader.test(row)) {
        return;
      }
    }
  }

  private List<Cell> readCells(XMLStreamReader xml) throws XMLStreamException {
    List<Cell> cells = new ArrayList<>();
    int column = -1;
    while (nextChild(xml)) {
      String reference = getAttribute(xml, "r", "");
      column = reference.isEmpty() ? column + 1 : parseColumnIndex(reference);
      Cell cell = readCell(xml, column);
      if (!cell.isBlank()) {
        Row.putCell(cells, column, cell);
      }
    }
    return cells;
  }

  private Cell readCell(XMLStreamReader xml, int column) throws XMLStreamException {
    String type = getAttribute(xml, "t", "n");
    int style = Integer.parseInt(getAttribute(xml, "s", "0"));
    String formula = null;
    String value = "";
    Cell inline = null;
    while (nextChild(xml)) {
      switch (xml.getLocalName()) {
        case "f" -> formula = xml.getElementText();
        case "v" -> value = xml.getElementText().strip();
        case "is" -> inline = XlsxWorkbook.readRichText(xml);
        default -> skipElement(xml);
      }
    }
    if (inline != null) {
      return inline;
    }
    if (formula != null && !hasResult(type, value, column)) {
      return new Cell("=" + Cell.of(formula).text(), false);
    }
    if (value.isEmpty()) {
      return Cell.BLANK;
    }
    return switch (type) {
      case "n" -> book.formatNumber(Double.parseDouble(value), style);
      case "s" -> book.getSharedString(Integer.parseInt(value));
      case "b" -> Cell.of(value.equals("0") || value.equals("false") ? "FALSE" : "TRUE");
      case "d" -> CellFormat.date(value);
      default -> XlsxWorkbook.unescape(value);
    };
  }

  /// Scripts write formulas with no result or with 0, which must pass for neither a blank nor a
  /// sale.
  private boolean hasResult(String type, String value, int column) {
    if (value.isEmpty()) {
      return type.equals("str");
    }
    if (!value.equals("0") && !value.equals("0.0")) {
      calculated.set(column);
    }
    return !book.recalculates() || calculated.get(column);
  }

  private void readMerges(XMLStreamReader xml) throws XMLStreamException {
    while (nextElement(xml)) {
      Matcher range = RANGE.matcher(getAttribute(xml, "ref", ""));
      if (xml.getLocalName().equals("mergeCell") && range.matches()) {
        merges.add(
            new MergedCells.Merge(
                Integer.parseInt(range.group(2)),
                Integer.parseInt(range.group(3)),
                parseColumnIndex(range.group(1))));
      }
    }
  }

  /// Returns the column of a reference such as `AB12`, from 0.
  private int parseColumnIndex(String reference) {
    int column = 0;
    for (int i = 0;
        i < reference.length()
            && Character.isLetter(reference.charAt(i))
            && column <= TableLimits.MAX_COLUMNS;
        i++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
    }
    if (column > TableLimits.MAX_COLUMNS) {
      TableLimits.checkSize(
          SourceLocation.of(archive.file()), column, TableLimits.MAX_COLUMNS, "columns");
    }
    return column - 1;
  }
}
