/// From a table in any common layout to a history for each item, on one timeline. Start at
/// [dev.samw.plan.internal.sales.SalesReader].
package dev.samw.plan.internal.sales;
