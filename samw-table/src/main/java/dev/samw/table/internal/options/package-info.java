/// The user's settings for reading a table, and the limits on its size.
@NullMarked
package dev.samw.table.internal.options;

import org.jspecify.annotations.NullMarked;
