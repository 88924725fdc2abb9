package dev.samw.cli.internal.subcommand;

import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/// The flags of `plan` that give an item's costs and conditions.
final class InventoryOptions {
  @Option(
      names = "--holding",
      paramLabel = "COST",
      description = "Of holding one unit for one period.")
  @Nullable Double holding;

  @Option(names = "--shortage", paramLabel = "COST", description = "Of one unit of unmet demand.")
  @Nullable Double shortage;

  @Option(
      names = "--fill-rate",
      paramLabel = "FRACTION",
      description = "Instead of --shortage: the fraction of demand to meet, such as 95%%.")
  @Nullable Double fillRate;

  @Option(names = "--setup", paramLabel = "COST", description = "Of placing an order (default: 0).")
  @Nullable Double setup;

  @Option(
      names = "--lead-time",
      paramLabel = "N",
      description = "Periods until an order arrives (default: 0).")
  @Nullable Double leadTime;

  @Option(
      names = "--shelf-life",
      paramLabel = "N",
      description = "Periods in which a unit can be sold, counting that of its arrival.")
  @Nullable Double shelfLife;

  @Option(names = "--waste", paramLabel = "COST", description = "Of throwing one unit away.")
  @Nullable Double waste;

  @Option(
      names = "--backorders",
      description = "Unmet demand waits, and costs --shortage in each period.")
  boolean backorders;

  @Option(names = "--pack", paramLabel = "N", description = "Order only multiples of N.")
  @Nullable Double pack;

  @Option(
      names = "--on-hand",
      paramLabel = "N",
      description = "One item's stock today, to say how much to order now.")
  @Nullable Double onHand;

  @Option(names = "--on-order", paramLabel = "N", description = "What is on its way (default: 0).")
  @Nullable Double onOrder;

  InventoryParameters toParameters() {
    Map<InventoryParameter, Double> values = new EnumMap<>(InventoryParameter.class);
    put(values, InventoryParameter.HOLDING, holding);
    put(values, InventoryParameter.SHORTAGE, shortage);
    put(values, InventoryParameter.FILL_RATE, fillRate);
    put(values, InventoryParameter.SETUP, setup);
    put(values, InventoryParameter.LEAD_TIME, leadTime);
    put(values, InventoryParameter.SHELF_LIFE, shelfLife);
    put(values, InventoryParameter.WASTE, waste);
    put(values, InventoryParameter.BACKORDERS, backorders ? 1.0 : null);
    put(values, InventoryParameter.PACK, pack);
    put(values, InventoryParameter.ON_HAND, onHand);
    put(values, InventoryParameter.ON_ORDER, onOrder);
    return new InventoryParameters(values);
  }

  private static void put(
      Map<InventoryParameter, Double> values,
      InventoryParameter parameter,
      @Nullable Double value) {
    if (value != null) {
      values.put(parameter, parameter.validate(value, null));
    }
  }
}
