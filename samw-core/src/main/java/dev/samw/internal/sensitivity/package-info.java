/// Sensitivity analysis for a report's charts: the distribution of a policy's value, and its
/// neighbours. Start at [dev.samw.internal.sensitivity.SensitivityAnalyzer].
package dev.samw.internal.sensitivity;
