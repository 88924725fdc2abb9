/// Reads tables as people save them, and says what it left out or had to assume. Start at
/// [dev.samw.table.internal.Table]: it picks the format, finds the header and streams the rows.
package dev.samw.table.internal;
