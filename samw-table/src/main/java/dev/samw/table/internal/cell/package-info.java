/// Cells and rows as every file format yields them, and the numbers and keywords in a cell's text.
@NullMarked
package dev.samw.table.internal.cell;

import org.jspecify.annotations.NullMarked;
