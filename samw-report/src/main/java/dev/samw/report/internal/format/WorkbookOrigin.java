package dev.samw.report.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Scanner;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/// Recognizes a workbook that [XlsxWriter] wrote, in any release, and that nothing saved since.
///
/// The application's name is not enough, since a library that edits a workbook may preserve it. The
/// ZIP layout must also be fastexcel's: a worksheet first, and its header on every entry.
public final class WorkbookOrigin {
  /// The application that a workbook's properties name.
  static final String APPLICATION = "samw";

  private static final int MAX_PROPERTIES_BYTES = 1024;

  /// The header that fastexcel gives each entry: version 4.5, streamed, deflated, no timestamp.
  private static final Pattern ENTRY_HEADER =
      Pattern.compile("PK\\x03\\x04\\x2d\\x00\\x08\\x00\\x08\\x00\\x00{4}");

  private WorkbookOrigin() {}

  /// Returns whether replacing `file` would lose only samw's output.
  public static boolean isUnmodifiedOutput(Path file) {
    try (var zip = new ZipFile(file.toFile())) {
      ZipEntry properties = zip.getEntry("docProps/app.xml");
      if (properties == null
          || !zip.entries().nextElement().getName().equals("xl/worksheets/sheet1.xml")) {
        return false;
      }
      try (InputStream in = zip.getInputStream(properties);
          var bytes = new Scanner(file.toFile(), ISO_8859_1)) {
        return new String(in.readNBytes(MAX_PROPERTIES_BYTES), ISO_8859_1)
                .contains("<Application>" + APPLICATION + "</Application>")
            && bytes.findAll(ENTRY_HEADER).count() == zip.size();
      }
    } catch (IOException _) {
      return false;
    }
  }
}
