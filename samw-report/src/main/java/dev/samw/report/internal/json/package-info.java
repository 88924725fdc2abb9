/// Writes results as JSON, and reads a saved one back. Fields may be added, but none may change its
/// meaning. Start at [dev.samw.report.internal.json.ResultJson].
package dev.samw.report.internal.json;
