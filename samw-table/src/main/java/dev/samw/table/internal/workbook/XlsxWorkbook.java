package dev.samw.table.internal.workbook;

import static dev.samw.table.internal.message.TableMessages.createRejection;
import static dev.samw.table.internal.workbook.XmlArchive.getAttribute;
import static dev.samw.table.internal.workbook.XmlArchive.nextChild;
import static dev.samw.table.internal.workbook.XmlArchive.nextElement;
import static dev.samw.table.internal.workbook.XmlArchive.skipElement;

import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.options.TableLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/// What the sheets of an xlsx workbook share: its texts, formats and settings (ECMA-376, part 1).
public final class XlsxWorkbook {
  /// How a character that XML cannot hold is written, as in `_x000D_`.
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /// A part that another refers to.
  private record Relationship(String type, String target) {}

  private final XmlArchive archive;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<Cell> sharedStrings = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private boolean from1904;
  private boolean recalculates;

  public XlsxWorkbook(XmlArchive archive) {
    this.archive = archive;
    String main =
        archive.hasPart("_rels/.rels")
            ? findTarget(readRelationships(""), "/officeDocument").orElse("xl/workbook.xml")
            : "xl/workbook.xml";
    if (main.endsWith(".bin")) {
      throw createRejection(
          archive.file(), "this is a binary xlsb workbook.", "Save it as xlsx or CSV.");
    }
    Map<String, Relationship> related = readRelationships(main);
    archive.read(main, xml -> readSheets(xml, related));
    findTarget(related, "/styles")
        .filter(archive::hasPart)
        .ifPresent(part -> archive.read(part, this::readFormats));
    findTarget(related, "/sharedStrings")
        .filter(archive::hasPart)
        .ifPresent(part -> {
          TableLimits.checkMemory(SourceLocation.of(archive.file()), 2 * archive.getPartSize(part));
          archive.read(part, this::readSharedStrings);
        });
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  /// Whether it asks to be calculated on loading, as one does whose writer could not calculate.
  boolean recalculates() {
    return recalculates;
  }

  Cell getSharedString(int index) {
    return sharedStrings.get(index);
  }

  Cell formatNumber(double number, int style) {
    return (style < formats.size() ? formats.get(style) : CellFormat.GENERAL)
        .formatNumber(number, from1904);
  }

  /// Reads the text inside an element, which may come in runs, without its guide to pronunciation.
  static Cell readRichText(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      if (!nextChild(xml)) {
        depth--;
      } else if (xml.getLocalName().equals("t")) {
        text.append(xml.getElementText());
      } else if (xml.getLocalName().equals("r")) {
        depth++;
      } else {
        skipElement(xml);
      }
    }
    return unescape(text.toString());
  }

  static Cell unescape(String text) {
    return Cell.of(
        text.contains("_x")
            ? ESCAPE
                .matcher(text)
                .replaceAll(code ->
                    Matcher.quoteReplacement(
                        Character.toString((char) Integer.parseInt(code.group(1), 16))))
            : text);
  }

  private void readSheets(XMLStreamReader xml, Map<String, Relationship> related)
      throws XMLStreamException {
    while (nextElement(xml)) {
      switch (xml.getLocalName()) {
        case "workbookPr" -> from1904 |= isSet(xml, "date1904");
        case "calcPr" -> recalculates = isSet(xml, "fullCalcOnLoad");
        case "sheet" -> {
          Relationship part = related.get(getAttribute(xml, "id", ""));
          if (part != null) {
            sheets.add(
                new Sheet(
                    archive.file(),
                    sheets.size(),
                    unescape(getAttribute(xml, "name", "")).text(),
                    getAttribute(xml, "state", "visible").equals("visible"),
                    new XlsxSheet(this, archive, part.target())::read));
          }
        }
        default -> {}
      }
    }
  }

  private void readFormats(XMLStreamReader xml) throws XMLStreamException {
    Map<Integer, String> codes = new HashMap<>();
    while (nextElement(xml)) {
      if (xml.getLocalName().equals("numFmt")) {
        codes.put(
            Integer.parseInt(getAttribute(xml, "numFmtId", "0")),
            getAttribute(xml, "formatCode", ""));
      } else if (xml.getLocalName().equals("cellXfs")) {
        while (nextChild(xml)) {
          int id = Integer.parseInt(getAttribute(xml, "numFmtId", "0"));
          formats.add(CellFormat.of(id, codes.get(id)));
          skipElement(xml);
        }
        return;
      }
    }
  }

  private void readSharedStrings(XMLStreamReader xml) throws XMLStreamException {
    while (nextElement(xml)) {
      if (xml.getLocalName().equals("si")) {
        sharedStrings.add(readRichText(xml));
      }
    }
  }

  private Map<String, Relationship> readRelationships(String part) {
    String directory = part.substring(0, part.lastIndexOf('/') + 1);
    Map<String, Relationship> related = new LinkedHashMap<>();
    archive.read(
        directory + "_rels/" + part.substring(directory.length()) + ".rels",
        xml -> {
          while (nextElement(xml)) {
            String target = getAttribute(xml, "Target", "");
            String resolved = target.startsWith("/") ? target.substring(1) : directory + target;
            related.put(
                getAttribute(xml, "Id", ""),
                new Relationship(
                    getAttribute(xml, "Type", ""),
                    resolved.replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")));
          }
        });
    return related;
  }

  private static Optional<String> findTarget(Map<String, Relationship> related, String type) {
    return related.values().stream()
        .filter(part -> part.type().endsWith(type))
        .map(Relationship::target)
        .findFirst();
  }

  private static boolean isSet(XMLStreamReader xml, String name) {
    return Set.of("1", "true").contains(getAttribute(xml, name, ""));
  }
}
