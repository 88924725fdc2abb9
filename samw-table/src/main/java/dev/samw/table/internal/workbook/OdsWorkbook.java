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
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/// Streams the sheets of an OpenDocument spreadsheet (ODF 1.3, part 3, chapter 9).
public final class OdsWorkbook {
  public static final String CONTENT = "content.xml";

  /// The elements that only group rows.
  private static final Set<String> GROUPS =
      Set.of("table-rows", "table-header-rows", "table-row-group");

  private static final Set<String> SPACING = Set.of("p", "s", "tab", "line-break");

  private final XmlArchive archive;

  public OdsWorkbook(XmlArchive archive) {
    this.archive = archive;
  }

  public List<Sheet> readSheets() {
    List<Sheet> sheets = new ArrayList<>();
    archive.read(
        CONTENT,
        xml -> {
          Set<String> hidden = new HashSet<>();
          String style = "";
          while (nextElement(xml)) {
            if (xml.getLocalName().equals("style")) {
              style = getAttribute(xml, "name", "");
            } else if (xml.getLocalName().equals("table-properties")
                && getAttribute(xml, "display", "").equals("false")) {
              hidden.add(style);
            } else if (xml.getLocalName().equals("table")) {
              int index = sheets.size();
              sheets.add(
                  new Sheet(
                      archive.file(),
                      index,
                      Cell.of(getAttribute(xml, "name", "")).text(),
                      !hidden.contains(getAttribute(xml, "style-name", "")),
                      reader -> archive.read(CONTENT, again -> readSheet(again, index, reader))));
              skipElement(xml);
            }
          }
        });
    return sheets;
  }

  private void readSheet(XMLStreamReader xml, int index, Predicate<Row> reader)
      throws XMLStreamException {
    for (int passed = 0; nextElement(xml); ) {
      if (xml.getLocalName().equals("table")) {
        if (passed++ == index) {
          readRows(xml, reader);
          return;
        }
        skipElement(xml);
      }
    }
  }

  private void readRows(XMLStreamReader xml, Predicate<Row> reader) throws XMLStreamException {
    MergedCells merged = new MergedCells();
    int line = 1;
    for (int depth = 1; depth > 0; ) {
      if (!nextChild(xml)) {
        depth--;
      } else if (GROUPS.contains(xml.getLocalName())) {
        depth++;
      } else if (!xml.getLocalName().equals("table-row")) {
        skipElement(xml);
      } else {
        // Equal rows are written once, and so are the million empty ones that end a sheet.
        int repeats = readCount(xml, "number-rows-repeated");
        List<Cell> cells = readCells(xml, line, merged);
        for (int i = 0; i < repeats && !cells.isEmpty(); i++) {
          if (!reader.test(merged.fillRow(new Row(line + i, cells)))) {
            return;
          }
        }
        line += repeats;
      }
    }
  }

  private List<Cell> readCells(XMLStreamReader xml, int line, MergedCells merged)
      throws XMLStreamException {
    List<Cell> cells = new ArrayList<>();
    long column = 0;
    while (nextChild(xml)) {
      int repeats = readCount(xml, "number-columns-repeated");
      int rows = readCount(xml, "number-rows-spanned");
      Cell cell = readCell(xml);
      if (!cell.isBlank()) {
        TableLimits.checkSize(
            SourceLocation.of(archive.file()),
            column + repeats,
            TableLimits.MAX_COLUMNS,
            "columns");
        merged.add(new MergedCells.Merge(line, line + rows - 1, (int) column));
        for (int i = 0; i < repeats; i++) {
          Row.putCell(cells, (int) column + i, cell);
        }
      }
      column += repeats;
    }
    return cells;
  }

  private static Cell readCell(XMLStreamReader xml) throws XMLStreamException {
    String number = getAttribute(xml, "value", "");
    String date = getAttribute(xml, "date-value", "");
    String booleanValue = getAttribute(xml, "boolean-value", "");
    String formula = getAttribute(xml, "formula", "");
    boolean typed = !getAttribute(xml, "value-type", "").isEmpty();
    Cell shown = readText(xml);
    if (!date.isEmpty()) {
      return CellFormat.date(date);
    }
    if (!booleanValue.isEmpty()) {
      return Cell.of(booleanValue.toUpperCase(Locale.ROOT));
    }
    boolean error =
        shown.text().startsWith("Err:")
            || (shown.text().startsWith("#") && !shown.text().startsWith("##"));
    if (!number.isEmpty() && !error) {
      boolean padded =
          shown.text().startsWith("0") && shown.text().chars().allMatch(Character::isDigit);
      return new CellFormat(false, padded ? shown.text().length() : 0)
          .formatNumber(Double.parseDouble(number), false);
    }
    return shown.isBlank() && !typed && !formula.isEmpty()
        ? Cell.of(formula.substring(Math.max(0, formula.indexOf('='))))
        : shown;
  }

  /// Reads a cell's paragraphs, without its comments and drawings.
  private static Cell readText(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      } else if (event == XMLStreamConstants.START_ELEMENT
          && depth == 1
          && !xml.getLocalName().equals("p")) {
        skipElement(xml);
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        text.append(SPACING.contains(xml.getLocalName()) ? " " : "");
      }
    }
    return Cell.of(text.toString());
  }

  private static int readCount(XMLStreamReader xml, String name) {
    return Math.max(1, Integer.parseInt(getAttribute(xml, name, "1")));
  }
}
