package dev.croupier.spark;

import dev.croupier.engine.Workers;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.spark.internal.JavaSerialisation;
import dev.croupier.spark.internal.SparkOrderedExecutor;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import scala.util.Properties;

/**
 * The executors of a Spark application, as the workers of a run. One seed and stop rule give the same bits here as on
 * local threads, whatever Spark retries or loses on the way. Immutable, and usable by many runs at once.
 *
 * <p>A run's jobs take the job group and scheduler pool of the thread that calls, collects or subscribes to it.
 *
 * <p>Your functions, and all that they capture, must be serialisable; if not, a run throws an
 * {@link IllegalArgumentException} before it evaluates anything. If Spark itself gives up, the run throws an
 * {@link IllegalStateException} with Spark's reason as its cause.
 */
public final class SparkWorkers extends Workers {
    private final JavaSparkContext spark;

    private SparkWorkers(JavaSparkContext spark) {
        this.spark = spark;
    }

    /** The executors of {@code spark}, which is left running. */
    public static SparkWorkers of(JavaSparkContext spark) {
        Check.that(!Check.notNull("spark", spark).sc().isStopped(), "spark", "be running", "stopped");
        checkVersions(spark.version(), Properties.versionNumberString());
        return new SparkWorkers(spark);
    }

    /** Scala 2.13 changed the collections in the signatures that these workers call. */
    static void checkVersions(String spark, String scala) {
        Check.that(
                scala.startsWith("2.13."),
                "spark",
                "be Spark 4, or another that is built for Scala 2.13",
                "Spark " + spark + " on Scala " + scala);
    }

    @Internal
    @Override
    public void admit(Serializable problem) {
        JavaSerialisation.checkSerialisable(problem);
    }

    @Internal
    @Override
    public OrderedExecutor openExecutor(CancellationToken cancellation) {
        return new SparkOrderedExecutor(spark, cancellation);
    }
}
