package dev.samw.table.internal.file;

import static dev.samw.table.internal.message.TableMessages.createReadError;
import static dev.samw.table.internal.message.TableMessages.createRejection;
import static dev.samw.table.internal.message.TableMessages.formatList;
import static dev.samw.table.internal.message.TableMessages.formatNotice;
import static dev.samw.table.internal.message.TableMessages.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.table.internal.cell.RowSource;
import dev.samw.table.internal.cell.TableKeywords;
import dev.samw.table.internal.layout.TableLayout;
import dev.samw.table.internal.options.TableLimits;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableSetting;
import dev.samw.table.internal.workbook.OdsWorkbook;
import dev.samw.table.internal.workbook.Sheet;
import dev.samw.table.internal.workbook.XlsWorkbook;
import dev.samw.table.internal.workbook.XlsxWorkbook;
import dev.samw.table.internal.workbook.XmlArchive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/// Tells a file's format from its content, whatever its name, and picks the sheet to read.
public final class TableFile {
  private static final int HEAD_BYTES = 4096;

  private TableFile() {}

  public static RowSource open(
      Path file, List<String> requested, TableOptions options, List<Message> notices) {
    if (!Files.isRegularFile(file)) {
      throw Files.exists(file)
          ? createRejection(file, "this is not a regular file.", "Name a workbook or a CSV file.")
          : createRejection(file, "the file does not exist.", "Check the name and the directory.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      TableLimits.checkSize(
          SourceLocation.of(file), Files.size(file), TableLimits.MAX_BYTES, "bytes");
      byte[] head = in.readNBytes(HEAD_BYTES);
      String magic = new String(head, ISO_8859_1);
      if (magic.startsWith("PK\3\4")) {
        XmlArchive archive = new XmlArchive(file);
        List<Sheet> sheets =
            archive.hasPart(OdsWorkbook.CONTENT)
                ? new OdsWorkbook(archive).readSheets()
                : new XlsxWorkbook(archive).sheets();
        return selectSheet(file, sheets, requested, options, notices);
      }
      if (magic.startsWith("\320\317\21\340")) {
        return selectSheet(file, XlsWorkbook.readSheets(file), requested, options, notices);
      }
      if (magic.startsWith("\37\213")) {
        throw createRejection(file, "the file is compressed with gzip.", "Unpack it first.");
      }
      String sheet = options.get(TableSetting.SHEET);
      if (sheet != null) {
        throw DiagnosticMessage.of(Code.UNUSED_SETTING, "the file is not a workbook.")
            .withRemedy("Leave out ", options.format(TableSetting.SHEET, sheet), ".")
            .at(SourceLocation.of(file))
            .toException();
      }
      return DelimitedText.open(file, head, options);
    } catch (IOException e) {
      throw createReadError(file, e);
    }
  }

  private static RowSource selectSheet(
      Path file,
      List<Sheet> sheets,
      List<String> requested,
      TableOptions options,
      List<Message> notices) {
    if (sheets.isEmpty()) {
      throw createRejection(file, "the file has no sheet.", "Name a workbook or a CSV file.");
    }
    String named = options.get(TableSetting.SHEET);
    if (named != null) {
      return findSheet(file, sheets, named);
    }
    if (sheets.size() == 1) {
      return sheets.get(0);
    }
    List<Sheet> filled =
        sheets.stream()
            .filter(sheet -> sheet.visible() && !TableLayout.sample(sheet).isEmpty())
            .toList();
    if (filled.size() == 1) {
      return filled.get(0);
    }
    List<Sheet> fitting =
        filled.stream().filter(sheet -> TableLayout.hasColumns(sheet, requested)).toList();
    Message setting = options.format(TableSetting.SHEET, "NAME");
    if (fitting.size() != 1) {
      throw DiagnosticMessage.of(
              Code.AMBIGUOUS_INPUT, "the workbook has the sheets ", formatTitles(sheets), ".")
          .withRemedy("Say which to read with ", setting, ".")
          .at(SourceLocation.of(file))
          .toException();
    }
    notices.add(
        formatNotice(
            fitting.get(0).location(),
            "this sheet was read, as the only one that fits. For another, give ",
            setting,
            "."));
    return fitting.get(0);
  }

  private static Sheet findSheet(Path file, List<Sheet> sheets, String name) {
    return sheets.stream()
        .filter(sheet ->
            TableKeywords.normalizeName(sheet.title()).equals(TableKeywords.normalizeName(name)))
        .findFirst()
        .or(() ->
            sheets.stream().filter(s -> name.equals(Integer.toString(s.index() + 1))).findFirst())
        .orElseThrow(() ->
            DiagnosticMessage.of(Code.UNKNOWN_NAME, "there is no sheet ", quote(name), ".")
                .withRemedy("Name one of ", formatTitles(sheets), ".")
                .at(SourceLocation.of(file))
                .toException());
  }

  private static String formatTitles(List<Sheet> sheets) {
    return formatList(sheets.stream().map(Sheet::title).toList());
  }
}
