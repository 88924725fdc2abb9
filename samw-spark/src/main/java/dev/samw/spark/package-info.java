/// Simulates on Apache Spark. Begin at [dev.samw.spark.SparkCluster].
@NullMarked
package dev.samw.spark;

import org.jspecify.annotations.NullMarked;
