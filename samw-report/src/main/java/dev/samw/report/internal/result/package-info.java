/// One [Report] for each kind of result, which lists its sections once for both text and HTML.
/// Start at [SolveReport].
@NullMarked
package dev.samw.report.internal.result;

import org.jspecify.annotations.NullMarked;
