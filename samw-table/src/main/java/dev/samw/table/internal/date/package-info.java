/// Parses dates, and infers the order of day, month and year from a complete column.
@NullMarked
package dev.samw.table.internal.date;

import org.jspecify.annotations.NullMarked;
