package dev.croupier.spark.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Dependency;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/** A partition for each range of tasks. Unlike a parallelised list, it gives Kryo no class to ask about. */
final class Ranges extends RDD<long[]> {
    private static final long serialVersionUID = 1L;

    private final transient List<long[]> ranges;

    private record Range(int index, long from, long to) implements Partition {}

    Ranges(SparkContext spark, List<long[]> ranges) {
        super(spark, CollectionConverters.asScala(List.<Dependency<?>>of()).toList(), ClassTag.apply(long[].class));
        this.ranges = ranges;
    }

    @Override
    public Partition[] getPartitions() {
        return IntStream.range(0, ranges.size())
                .mapToObj(i -> new Range(i, ranges.get(i)[0], ranges.get(i)[1]))
                .toArray(Partition[]::new);
    }

    @Override
    public Iterator<long[]> compute(Partition partition, TaskContext task) {
        Range range = (Range) partition;
        return CollectionConverters.asScala(
                List.of(new long[] {range.from(), range.to()}).iterator());
    }
}
