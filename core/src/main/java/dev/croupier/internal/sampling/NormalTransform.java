package dev.croupier.internal.sampling;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.rejection.Trial;
import dev.croupier.random.RandomStream;

/** The two classic ways to a standard normal. Each yields a pair; one is dropped, as a sampler keeps no state. */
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
