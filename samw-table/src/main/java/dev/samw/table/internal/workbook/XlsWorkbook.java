package dev.samw.table.internal.workbook;

import static dev.samw.table.internal.message.TableMessages.createRejection;

import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.cell.Row;
import dev.samw.table.internal.options.TableLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.SheetVisibility;

/// Reads a workbook of Excel 97 to 2003. No other class touches Apache POI, so it loads only here.
public final class XlsWorkbook {
  /// POI holds the complete workbook in memory.
  private static final int HEAP_BYTES_PER_FILE_BYTE = 12;

  private final HSSFWorkbook book;
  private final Map<Integer, CellFormat> formats = new HashMap<>();

  private XlsWorkbook(HSSFWorkbook book) {
    this.book = book;
  }

  public static List<Sheet> readSheets(Path file) throws IOException {
    TableLimits.checkMemory(SourceLocation.of(file), HEAP_BYTES_PER_FILE_BYTE * Files.size(file));
    try (POIFSFileSystem parts = new POIFSFileSystem(file.toFile(), true)) {
      if (parts.getRoot().hasEntry("EncryptedPackage")) {
        throw new EncryptedDocumentException("xlsx");
      }
      XlsWorkbook workbook = new XlsWorkbook(new HSSFWorkbook(parts, false));
      return IntStream.range(0, workbook.book.getNumberOfSheets())
          .mapToObj(index -> workbook.createSheet(file, index))
          .toList();
    } catch (EncryptedDocumentException e) {
      throw createRejection(file, "the workbook has a password.", "Save it without one.");
    } catch (OldFileFormatException e) {
      throw createRejection(
          file, "the workbook is of Excel 95 or before.", "Save it as xlsx or CSV.");
    } catch (IOException | RuntimeException e) {
      // POI reports a damaged file through many kinds of unchecked exception.
      throw Sheet.createCorruptionError(file, e);
    }
  }

  private Sheet createSheet(Path file, int index) {
    return new Sheet(
        file,
        index,
        Cell.of(book.getSheetName(index)).text(),
        book.getSheetVisibility(index) == SheetVisibility.VISIBLE,
        reader -> read(book.getSheetAt(index), reader));
  }

  private void read(HSSFSheet sheet, Predicate<Row> reader) {
    MergedCells merged = new MergedCells();
    sheet
        .getMergedRegions()
        .forEach(range ->
            merged.add(
                new MergedCells.Merge(
                    range.getFirstRow() + 1, range.getLastRow() + 1, range.getFirstColumn())));
    for (var stored : sheet) {
      List<Cell> cells = new ArrayList<>();
      stored.forEach(
          cell -> Row.putCell(cells, cell.getColumnIndex(), convertCell((HSSFCell) cell)));
      Row row = new Row(stored.getRowNum() + 1, cells);
      if (row.width() > 0 && !reader.test(merged.fillRow(row))) {
        return;
      }
    }
  }

  private Cell convertCell(HSSFCell cell) {
    CellType type =
        cell.getCellType() == CellType.FORMULA
            ? cell.getCachedFormulaResultType()
            : cell.getCellType();
    return switch (type) {
      case NUMERIC ->
          getFormat(cell)
              .formatNumber(
                  cell.getNumericCellValue(),
                  book.getInternalWorkbook().isUsing1904DateWindowing());
      case STRING -> Cell.of(cell.getStringCellValue());
      case BOOLEAN -> Cell.of(cell.getBooleanCellValue() ? "TRUE" : "FALSE");
      case ERROR -> Cell.of(ErrorEval.getText(cell.getErrorCellValue()));
      default -> Cell.BLANK;
    };
  }

  private CellFormat getFormat(HSSFCell cell) {
    return formats.computeIfAbsent(
        (int) cell.getCellStyle().getDataFormat(),
        id ->
            CellFormat.of(
                id,
                book.getInternalWorkbook().getFormats().stream()
                    .filter(format -> format.getIndexCode() == id)
                    .map(FormatRecord::getFormatString)
                    .findFirst()
                    .orElse(null)));
  }
}
