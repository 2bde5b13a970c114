package dev.croupier.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScratchPoolTest {
    @Test
    void lendsAgainWhatWasGivenBackAndNeverWhatIsOut() {
        ScratchPool<int[]> pool = new ScratchPool<>(() -> new int[1]);
        int[] first = pool.take();
        pool.give(first);
        assertThat(pool.take()).isSameAs(first);
        assertThat(pool.take()).isNotSameAs(first);
    }

    @Test
    void noTwoThreadsHoldOneSpace() {
        ScratchPool<AtomicBoolean> pool = new ScratchPool<>(AtomicBoolean::new);
        long shared = IntStream.range(0, 200_000)
                .parallel()
                .filter(i -> {
                    AtomicBoolean held = pool.take();
                    boolean already = held.getAndSet(true);
                    held.set(false);
                    pool.give(held);
                    return already;
                })
                .count();
        assertThat(shared).isZero();
    }
}
