package dev.croupier.internal.likelihood;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.LoopSpecialiser;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;

/** The log likelihood of independent data, each with a distribution that is made anew at every call. */
public final class Observations {
    private static final LoopSpecialiser<DoubleSupplier> LOOPS =
            new LoopSpecialiser<>(MethodHandles.lookup(), DoubleSupplier.class, ObservationLoopTemplate.class);

    private Observations() {}

    /** Of measurements, which are copied. */
    public static DoubleSupplier of(double[] data, IntFunction<? extends ContinuousDistribution> distribution) {
        double[] values = Check.allFinite("data", Check.notNull("data", data).clone());
        return LOOPS.create(List.of(Check.notNull("distribution", distribution)), new Data(values), distribution);
    }

    /** Of counts, which are copied. */
    public static DoubleSupplier of(long[] data, IntFunction<? extends DiscreteDistribution> distribution) {
        long[] counts = Check.notNull("data", data).clone();
        return LOOPS.create(List.of(Check.notNull("distribution", distribution)), new Data(counts), distribution);
    }
}
