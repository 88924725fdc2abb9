/// An item's costs, conditions and stock, from settings or from a table of items. Start at
/// [dev.samw.plan.internal.parameters.InventoryParameters].
package dev.samw.plan.internal.parameters;
