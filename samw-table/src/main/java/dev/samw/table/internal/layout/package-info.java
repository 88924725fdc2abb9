/// Infers the header row and the type of each column from a sample of rows.
@NullMarked
package dev.samw.table.internal.layout;

import org.jspecify.annotations.NullMarked;
