/// Runs a search's rounds as Spark jobs. Start at [dev.samw.spark.internal.SparkRunner]. The
/// command makes a Spark context in [dev.samw.spark.internal.Connection].
package dev.samw.spark.internal;
