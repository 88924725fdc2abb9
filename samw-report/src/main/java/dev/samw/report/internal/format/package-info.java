/// The syntax of each medium, with no knowledge of results: wrapped text, HTML, JSON, CSV and xlsx.
/// Start at [TextFormat].
package dev.samw.report.internal.format;
