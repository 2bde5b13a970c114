/** Runs estimators on Apache Spark: pass {@link dev.croupier.spark.SparkWorkers} as their workers. */
package dev.croupier.spark;
