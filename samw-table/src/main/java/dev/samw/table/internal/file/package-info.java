/// Opens a file by its format, as a source of rows: a workbook's sheet, or CSV and TSV.
@NullMarked
package dev.samw.table.internal.file;

import org.jspecify.annotations.NullMarked;
