/// Writes results as tables for a spreadsheet. Start at [dev.samw.report.internal.csv.TraceCsv].
package dev.samw.report.internal.csv;
