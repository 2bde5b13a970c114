package dev.croupier.internal.sampling;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.rejection.Trial;
import dev.croupier.random.RandomStream;

/**
 * Standard normals by Box and Muller (1958), √(−2 log U) cos 2πV, and by the polar method of Marsaglia and Bray (1964),
 * x √(−2 log s / s) with s = x² + y² < 1. Each yields a pair; one is dropped, as a sampler keeps no state.
 */
public enum NormalTransform implements Trial {
    BOX_MULLER {
        @Override
        public double attempt(RandomStream random) {
            double radius = Math.sqrt(-2 * Scalars.log(random.nextUniform()));
            return radius * StrictMath.cos(2 * Math.PI * random.nextUniform());
        }
    },
    POLAR {
        @Override
        public double attempt(RandomStream random) {
            double x = 2 * random.nextUniform() - 1;
            double y = 2 * random.nextUniform() - 1;
            double square = x * x + y * y;
            return square < 1 ? x * Math.sqrt(-2 * Scalars.log(square) / square) : Double.NaN;
        }
    }
}
