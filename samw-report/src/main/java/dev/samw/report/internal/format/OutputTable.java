package dev.samw.report.internal.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/// A table of text and numbers, for a spreadsheet.
///
/// @param title the name of its sheet in a workbook, of at most 31 letters
/// @param rows a cell is text, a number, or null where it is empty
public record OutputTable(String title, List<String> headings, List<List<@Nullable Object>> rows) {}
