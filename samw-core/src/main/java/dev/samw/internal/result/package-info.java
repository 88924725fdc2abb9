/// What the engine answers, as plain data. Start at [dev.samw.internal.result.Result]. The module
/// `samw-report` puts it into words.
package dev.samw.internal.result;
