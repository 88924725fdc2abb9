/// A model's source text, spans in it, and the diagnostics located there. Start at
/// [DiagnosticCollector].
@NullMarked
package dev.samw.model.internal.source;

import org.jspecify.annotations.NullMarked;
