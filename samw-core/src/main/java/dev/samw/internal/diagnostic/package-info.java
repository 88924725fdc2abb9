/// Errors and warnings, independent of any front end. Start at
/// [dev.samw.internal.diagnostic.DiagnosticMessage]. A message names a setting, and a formatter
/// turns that into a flag, a keyword or a call, so no finished text is ever rewritten.
package dev.samw.internal.diagnostic;
