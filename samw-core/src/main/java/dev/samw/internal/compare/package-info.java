/// Runs methods side by side at growing budgets, as the paper's figures do. Start at
/// [dev.samw.internal.compare.ComparisonRun].
package dev.samw.internal.compare;
