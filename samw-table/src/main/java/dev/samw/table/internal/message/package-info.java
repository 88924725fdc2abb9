/// Formats the errors and notices about a table.
@NullMarked
package dev.samw.table.internal.message;

import org.jspecify.annotations.NullMarked;
