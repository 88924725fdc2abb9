package dev.samw.plan.internal.parameters;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import java.util.EnumMap;
import java.util.Map;

/// The costs and conditions that are specified for an item. An unspecified one counts as 0.
public record InventoryParameters(Map<InventoryParameter, Double> values) {
  public InventoryParameters {
    values = Map.copyOf(values);
  }

  public boolean has(InventoryParameter parameter) {
    return values.containsKey(parameter);
  }

  public double get(InventoryParameter parameter) {
    return values.getOrDefault(parameter, 0.0);
  }

  public int leadTime() {
    return (int) get(InventoryParameter.LEAD_TIME);
  }

  public double holdingCost() {
    return get(InventoryParameter.HOLDING);
  }

  public double shortageCost() {
    return get(InventoryParameter.SHORTAGE);
  }

  public double setupCost() {
    return get(InventoryParameter.SETUP);
  }

  public double wasteCost() {
    return get(InventoryParameter.WASTE);
  }

  public double packSize() {
    return get(InventoryParameter.PACK);
  }

  public int shelfLife() {
    return (int) get(InventoryParameter.SHELF_LIFE);
  }

  public boolean hasBackorders() {
    return isPositive(InventoryParameter.BACKORDERS);
  }

  public boolean isPerishable() {
    return has(InventoryParameter.SHELF_LIFE);
  }

  public boolean isPositive(InventoryParameter parameter) {
    return get(parameter) > 0;
  }

  /// Returns a copy in which `others` take precedence. A shortage cost and a fill rate replace each
  /// other.
  public InventoryParameters overriddenBy(Map<InventoryParameter, Double> others) {
    Map<InventoryParameter, Double> merged = new EnumMap<>(InventoryParameter.class);
    merged.putAll(values);
    if (others.containsKey(InventoryParameter.SHORTAGE)
        || others.containsKey(InventoryParameter.FILL_RATE)) {
      merged.remove(InventoryParameter.SHORTAGE);
      merged.remove(InventoryParameter.FILL_RATE);
    }
    merged.putAll(others);
    return new InventoryParameters(merged);
  }

  /// Returns about what one unit too many costs in a period.
  public double overageCost() {
    return holdingCost() + (isPerishable() ? wasteCost() / shelfLife() : 0);
  }

  /// Rejects parameters that omit a cost, or that contradict each other.
  public void requireComplete() {
    require(
        has(InventoryParameter.HOLDING),
        "The holding cost is missing.",
        "Give ",
        InventoryParameter.HOLDING.setting(),
        ", the cost of keeping one unit for one period.");
    require(
        has(InventoryParameter.SHORTAGE) || has(InventoryParameter.FILL_RATE),
        "The shortage cost is missing.",
        "Give ",
        InventoryParameter.SHORTAGE.setting(),
        ", the cost of one unit of demand that is not met, or a ",
        InventoryParameter.FILL_RATE.setting(),
        " such as 95%.");
    requireOneObjective();
    require(
        has(InventoryParameter.WASTE) || !isPerishable(),
        "The cost of waste is missing.",
        InventoryParameter.SHELF_LIFE.setting(),
        " needs ",
        InventoryParameter.WASTE.setting(),
        ", the cost of throwing one unit away. It may be 0.");
    require(
        isPositive(InventoryParameter.HOLDING)
            || (isPerishable() && isPositive(InventoryParameter.WASTE)),
        "With no cost of holding or of waste, more stock is always better.",
        "Give a ",
        InventoryParameter.HOLDING.setting(),
        " above 0.");
    require(
        get(InventoryParameter.ON_HAND) >= 0 || hasBackorders(),
        "Stock on hand is below 0, which only a backlog can be.",
        "Count it again, or give ",
        InventoryParameter.BACKORDERS.setting(),
        ".");
  }

  public void requireOneObjective() {
    require(
        !has(InventoryParameter.SHORTAGE) || !has(InventoryParameter.FILL_RATE),
        "A fill rate sets the shortage cost.",
        "Give ",
        InventoryParameter.SHORTAGE.setting(),
        " or ",
        InventoryParameter.FILL_RATE.setting(),
        ", not both.");
  }

  private static void require(boolean condition, String cause, Object... remedy) {
    if (!condition) {
      throw DiagnosticMessage.of(Code.INVALID_SETTING, cause).withRemedy(remedy).toException();
    }
  }
}
