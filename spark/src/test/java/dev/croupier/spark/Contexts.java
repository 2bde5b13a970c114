package dev.croupier.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Spark for the tests, on the loopback address and with no web interface. */
public final class Contexts {
    static final String TWO_EXECUTORS = "local-cluster[2,1,1024]";

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private Contexts() {}

    static SparkConf settings(String master) {
        return new SparkConf()
                .setMaster(master)
                .setAppName("croupier-tests")
                .set("spark.ui.enabled", "false")
                .set("spark.master.rest.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                // So that a broadcast which goes away was destroyed, and not just collected.
                .set("spark.cleaner.referenceTracking", "false");
    }

    /** Two executor JVMs of one core each, both ready. */
    public static JavaSparkContext cluster() throws IOException, InterruptedException {
        makeHome();
        JavaSparkContext spark = new JavaSparkContext(
                settings(TWO_EXECUTORS).set("spark.executor.extraClassPath", System.getProperty("java.class.path")));
        awaitExecutors(spark);
        return spark;
    }

    /** The least that Spark takes for an installation. The executors are given their class path instead. */
    static void makeHome() throws IOException {
        Path home = Path.of(System.getenv("SPARK_HOME"));
        Files.createDirectories(home.resolve("jars"));
        Files.writeString(home.resolve("RELEASE"), "");
    }

    static void awaitExecutors(JavaSparkContext spark) throws InterruptedException {
        await(
                "two executors and the driver",
                () -> spark.sc().getExecutorMemoryStatus().size() == 3);
    }

    static void await(String what, BooleanSupplier condition) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new AssertionError("waited in vain for " + what);
            }
            Thread.sleep(10);
        }
    }
}
