/// Reads xlsx, xls and ods workbooks. Only xls goes through Apache POI: the others are streamed
/// from their XML, with merged cells and the saved results of formulas.
@NullMarked
package dev.samw.table.internal.workbook;

import org.jspecify.annotations.NullMarked;
