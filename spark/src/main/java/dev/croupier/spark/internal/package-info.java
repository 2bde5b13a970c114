/** Runs a job's tasks on Spark's executors, and returns their results in order. */
package dev.croupier.spark.internal;
