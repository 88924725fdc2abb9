/// Writes a file atomically, with [dev.samw.internal.file.AtomicFile].
package dev.samw.internal.file;
