/// The phrases and table rows that several reports and charts share. Start at [ModelText].
package dev.samw.report.internal.text;
