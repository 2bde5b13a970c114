package dev.croupier.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    @Test
    void blocksTileTheDrawsFarBeyondAnInt() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 10_000; trial++) {
            long draw = random.nextLong() >>> random.nextInt(2, 64);
            long block = Schedule.blockOf(draw);
            assertThat(draw).isBetween(Schedule.startOf(block), Schedule.startOf(block + 1) - 1);
            assertThat(Schedule.startOf(block + 1) - Schedule.startOf(block))
                    .isBetween(1L, Math.min(1 << 16, Math.max(1, draw / 64)));
        }
    }

    @Test
    void checkpointsFallBetweenBlocksAndAreNumberedInTurn() {
        long draws = 0;
        for (long number = 1; draws < 1L << 60; number++) {
            long next = Schedule.reportAfter(draws);
            assertThat(next).isBetween(draws + 1, Math.max(draws + 16, draws + draws / 4));
            assertThat(Schedule.startOf(Schedule.blockOf(next))).isEqualTo(next);
            assertThat(Schedule.reportNumber(next))
                    .isEqualTo(Schedule.reportNumber(draws + 1))
                    .isEqualTo(number);
            draws = next;
        }
    }
}
