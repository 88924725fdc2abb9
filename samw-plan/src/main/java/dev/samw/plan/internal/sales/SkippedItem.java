package dev.samw.plan.internal.sales;

import dev.samw.internal.diagnostic.Message;

/// An item that has no plan, and why.
public record SkippedItem(String item, Message reason) {}
