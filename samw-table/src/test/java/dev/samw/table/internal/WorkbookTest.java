package dev.samw.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.InvalidInputException;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableOptions.Syntax;
import dev.samw.table.internal.options.TableSetting;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFFormulaEvaluator;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  private static final TableOptions DEFAULTS = new TableOptions(Syntax.SETTINGS, Map.of());

  @TempDir Path directory;

  @Test
  void readsDatesNumbersAndPaddedItemsAsTheSheetShowsThem() throws IOException {
    Path file =
        write(book -> {
          Worksheet sheet = book.newWorksheet("Sales");
          sheet.value(0, 1, "Our sales");
          sheet.value(2, 1, "When");
          sheet.value(2, 2, "Item");
          sheet.value(2, 3, "Sold");
          for (int row = 3; row < 5; row++) {
            sheet.value(row, 1, LocalDate.of(2024, 4, row));
            sheet.style(row, 1).format("dd/mm/yyyy").set();
            sheet.value(row, 2, 7);
            sheet.style(row, 2).format("0000").set();
          }
          sheet.value(3, 3, 1.234);
          sheet.value(4, 3, 0.1 + 0.2);
          sheet.style(4, 3).format("0.0 \"dozen\";[Red]-0.0").set();
          sheet.value(5, 1, "Total");
          sheet.formula(5, 3, "SUM(D4:D5)");
        });
    Table table = Table.open(file, List.of(), DEFAULTS);
    TableRows rows =
        table.load(List.of(table.findColumn("sold")), List.of(table.findColumn("item")));
    int first = (int) LocalDate.of(2024, 4, 3).toEpochDay();
    assertThat(rows.parseDates().stream().toArray()).containsExactly(first, first + 1);
    assertThat(rows.parseNumbers(3)).containsExactly(1.234, 0.3);
    assertThat(rows.getText(2, 0)).isEqualTo("0007");
    assertThat(table.notices()).hasSize(2).last().asString().contains("sheet 'Sales', row 6");
  }

  @Test
  void takesTheOnlySheetThatFitsAndOtherwiseAsks() throws IOException {
    Path file =
        write(book -> {
          book.newWorksheet("Notes").value(0, 0, "Read me");
          column(book.newWorksheet("North"), "sold", 1);
          column(book.newWorksheet("South"), "sold", 2);
          column(book.newWorksheet("Prices"), "price", 3);
        });
    assertThat(DataColumn.read(file, "price", DEFAULTS).values().toArray()).containsExactly(3);
    assertThatThrownBy(() -> DataColumn.read(file, "sold", DEFAULTS))
        .hasMessageContainingAll("'North', 'South'", "sheet(NAME)");
    TableOptions south = new TableOptions(Syntax.SETTINGS, Map.of(TableSetting.SHEET, "south"));
    assertThat(DataColumn.read(file, "sold", south).values().toArray()).containsExactly(2);
  }

  @Test
  void aFormulaWithoutItsResultIsNoBlank() throws IOException {
    Path file =
        write(book -> {
          Worksheet sheet = book.newWorksheet("Sales");
          column(sheet, "sold", 1);
          sheet.formula(2, 0, "A2*2");
        });
    assertThatThrownBy(() -> DataColumn.read(file, "sold", DEFAULTS))
        .hasMessageContainingAll("row 3", "formula without its result");
  }

  @Test
  void aTruncatedFileIsRejected() throws IOException {
    Path file = write(book -> column(book.newWorksheet("Sales"), "sold", 1));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
    assertThatThrownBy(() -> DataColumn.read(file, "sold", DEFAULTS))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("is damaged");
  }

  @Test
  void readsXlsWithItsDatesFormulasAndMergedCells() throws IOException {
    Path file = directory.resolve("t.xls");
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      var sheet = book.createSheet("Sales");
      var dated = book.createCellStyle();
      dated.setDataFormat((short) 14);
      var header = sheet.createRow(0);
      List.of("item", "when", "sold")
          .forEach(name -> header.createCell(header.getPhysicalNumberOfCells()).setCellValue(name));
      for (int day = 1; day <= 2; day++) {
        var row = sheet.createRow(day);
        row.createCell(1).setCellValue(LocalDate.of(2024, 4, day));
        row.getCell(1).setCellStyle(dated);
        row.createCell(2).setCellFormula(day + "*1.5");
      }
      sheet.getRow(1).createCell(0).setCellValue("bun");
      sheet.addMergedRegion(new CellRangeAddress(1, 2, 0, 0));
      HSSFFormulaEvaluator.evaluateAllFormulaCells(book);
      try (OutputStream out = Files.newOutputStream(file)) {
        book.write(out);
      }
    }
    assertTwoDaysOfBuns(file);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 700));
    assertThatThrownBy(() -> DataColumn.read(file, "sold", DEFAULTS))
        .hasMessageContaining("is damaged");
  }

  /// A sheet is padded to a million rows, and a cell shows its value in the author's locale.
  @Test
  void readsOdsByItsValuesAndWithoutItsComments() throws IOException {
    assertTwoDaysOfBuns(
        zip(
            Map.of(
                "content.xml",
                """
                <content xmlns:o="o"><style name="h"><table-properties display="false"/></style>
                <table name="Old" style-name="h"><table-row><table-cell><p>sold</p></table-cell></table-row></table>
                <table name="Sales"><table-column/><table-header-rows><table-row>
                <table-cell><p>it<span>em</span></p></table-cell><table-cell><p>when</p></table-cell>
                <table-cell><annotation><p>kg</p></annotation><p>sold</p></table-cell>
                </table-row></table-header-rows><table-row>
                <table-cell number-rows-spanned="2"><p>bun</p></table-cell>
                <table-cell o:date-value="2024-04-01"><p>1.4.</p></table-cell>
                <table-cell o:value="1.5"><p>2</p></table-cell><table-cell number-columns-repeated="1021"/>
                </table-row><table-row><covered-table-cell/>
                <table-cell o:date-value="2024-04-02T00:00:00"/><table-cell o:value="3"/></table-row>
                <table-row number-rows-repeated="1048573"><table-cell number-columns-repeated="1024"/></table-row>
                </table></content>\
                """)));
  }

  /// Its days count from 1904, its cells have no references, and its formulas do have results.
  @Test
  void readsAnXlsxOfAnUnusualWriter() throws IOException {
    Path file =
        zip(
            Map.of(
                "xl/workbook.xml",
                    """
                    <workbook><workbookPr date1904="true"/><sheets><sheet name="S" id="a"/></sheets>
                    <calcPr fullCalcOnLoad="1"/></workbook>\
                    """,
                "xl/_rels/workbook.xml.rels",
                    """
                    <Relationships><Relationship Id="a" Target="../XL/Data.xml"/>
                    <Relationship Id="b" Type="x/styles" Target="/xl/styles.xml"/></Relationships>\
                    """,
                "xl/styles.xml",
                    "<styleSheet><cellXfs><xf/><xf numFmtId='14'/></cellXfs></styleSheet>",
                "xl\\data.xml",
                    """
                    <x:worksheet xmlns:x="x"><x:sheetData><x:row><x:c t="str"><x:v>item</x:v></x:c>
                    <x:c t="inlineStr"><x:is><x:r><x:t>wh</x:t></x:r><x:r><x:t>en</x:t></x:r><x:rPh><x:t>ni</x:t></x:rPh></x:is></x:c>
                    <x:c t="str"><x:v>sold</x:v></x:c><x:c t="str"><x:v>left</x:v></x:c></x:row>
                    <x:row><x:c t="str"><x:v>bun</x:v></x:c><x:c s="1"><x:v>43921</x:v></x:c><x:c><x:v>1.5</x:v></x:c>
                    <x:c><x:f>A1</x:f><x:v>0</x:v></x:c></x:row>
                    <x:row><x:c/><x:c s="1"><x:v>43922</x:v></x:c><x:c><x:v>3</x:v></x:c><x:c><x:f>A2</x:f><x:v>4</x:v></x:c></x:row>
                    </x:sheetData><x:mergeCells><x:mergeCell ref="A2:A3"/></x:mergeCells></x:worksheet>\
                    """));
    assertTwoDaysOfBuns(file);
    assertThat(DataColumn.read(file, "left", DEFAULTS).values().toArray()).containsExactly(0, 4);
  }

  private static void assertTwoDaysOfBuns(Path file) {
    Table table = Table.open(file, List.of(), DEFAULTS);
    assertThat(table.names()).startsWith("item", "when", "sold");
    TableRows rows = table.load(List.of(2), List.of(0));
    int first = (int) LocalDate.of(2024, 4, 1).toEpochDay();
    assertThat(rows.parseDates().stream().toArray()).containsExactly(first, first + 1);
    assertThat(rows.parseNumbers(2)).containsExactly(1.5, 3);
    assertThat(rows.getText(0, 1)).isEqualTo("bun");
  }

  private Path zip(Map<String, String> parts) throws IOException {
    Path file = directory.resolve("t.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (var part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  private static void column(Worksheet sheet, String name, int value) {
    sheet.value(0, 0, name);
    sheet.value(1, 0, value);
  }

  private Path write(Consumer<Workbook> content) throws IOException {
    Path file = directory.resolve("t.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      content.accept(book);
    }
    return file;
  }
}
