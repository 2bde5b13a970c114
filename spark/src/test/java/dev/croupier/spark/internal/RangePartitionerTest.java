package dev.croupier.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RangePartitionerTest {
    @Test
    void aWaveHasNoGapsReachesEveryCoreAndFitsOnTheDriver() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            long bytes = 1L << random.nextInt(4, 28);
            int cores = 1 << random.nextInt(11);
            long from = random.nextLong(1L << 40);
            long tasks = random.nextLong(1, 2L << random.nextInt(30));
            RangePartitioner partitioner = new RangePartitioner();
            partitioner.observe(1, random.nextLong(1L << random.nextInt(42)), bytes);
            List<long[]> ranges = partitioner.nextRanges(from, from + tasks, cores);
            long next = from;
            for (long[] range : ranges) {
                assertThat(range[0] == next && range[1] > next).isTrue();
                next = range[1];
            }
            assertThat(next - from)
                    .isBetween(1L, Math.min(tasks, Math.max(cores, RangePartitioner.MAX_JOB_BYTES / bytes)));
            assertThat(2L * ranges.size()).isGreaterThanOrEqualTo(Math.min(cores, tasks));
        }
    }

    @Test
    void slowTasksGoOneAtATime() {
        RangePartitioner partitioner = new RangePartitioner();
        partitioner.observe(1, 60_000_000_000L, 1000);
        assertThat(partitioner.nextRanges(0, 256, 1000)).hasSize(256);
    }

    @Test
    void theBlocksOfOneReportAreSharedEqually() {
        RangePartitioner partitioner = new RangePartitioner();
        partitioner.observe(1, 150_000_000, 1000);
        assertThat(partitioner.nextRanges(0, 16, 2))
                .extracting(range -> range[1])
                .containsExactly(4L, 8L, 12L, 16L);
    }

    @Test
    void quickTasksGoInOneRangeForEachCore() {
        RangePartitioner partitioner = new RangePartitioner();
        partitioner.observe(1, 1000, 1000);
        assertThat(partitioner.nextRanges(0, 256, 4)).hasSize(4);
    }
}
