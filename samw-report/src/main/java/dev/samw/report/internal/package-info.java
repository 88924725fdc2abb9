/// Formats results. `result` lists the sections of each kind of result, and `document` renders them
/// as text or as HTML. Start at [dev.samw.report.internal.result.Report].
package dev.samw.report.internal;
