package dev.croupier.internal.generator;

import dev.croupier.internal.kernel.VectorGate;
import dev.croupier.internal.kernel.Words;

/** Eight xoshiro256++ generators (Blackman and Vigna, 2021) that take turns, so that vectors can step them at once. */
public final class Xoshiro {
    public static final int LANES = 8;
    static final int OUTPUT_ROTATION = 23;
    static final int SHIFT = 17;
    static final int ROTATION = 45;

    private static final VectorGate WORDS =
            new VectorGate((x, out, n) -> VectorGenerators.generate(new long[4 * LANES], new long[n], n));
    private static final VectorGate UNIFORMS =
            new VectorGate((x, out, n) -> VectorGenerators.generateUniforms(new long[4 * LANES], out, 0, n));

    /** Word j of a lane's state is at {@code j * LANES + lane}. */
    private final long[] state = new long[4 * LANES];

    /**
     * The key sets both the start and the step of the sequence that is hashed into the state, so two streams do not
     * share lanes. The step is odd, so at most one word is zero.
     */
    public void key(long seed, long index) {
        long hashedSeed = Words.mix(seed + Words.STEP);
        long counter = Words.mix(hashedSeed + index * Words.STEP);
        long step = Words.mix(counter + hashedSeed) | 1;
        for (int i = 0; i < state.length; i++) {
            counter += step;
            state[i] = Words.mix(counter);
        }
    }

    /** Writes the next {@code n} words, a multiple of {@link #LANES}. */
    public void generate(long[] words, int n) {
        if (WORDS.admits(n)) {
            VectorGenerators.generate(state, words, n);
        } else {
            generateLanes(words, null, 0, n);
        }
    }

    /** Writes the uniforms of the next {@code n} words, a multiple of {@link #LANES}. */
    public void generateUniforms(double[] out, int from, int n) {
        if (UNIFORMS.admits(n)) {
            VectorGenerators.generateUniforms(state, out, from, n);
        } else {
            generateLanes(null, out, from, n);
        }
    }

    private void generateLanes(long[] words, double[] out, int from, int n) {
        for (int lane = 0; lane < LANES; lane++) {
            generateLane(state, lane, words, out, from, n);
        }
    }

    /** Writes one lane's words or, if {@code words} is null, its uniforms. */
    static void generateLane(long[] state, int lane, long[] words, double[] out, int from, int n) {
        long s0 = state[lane];
        long s1 = state[LANES + lane];
        long s2 = state[2 * LANES + lane];
        long s3 = state[3 * LANES + lane];
        for (int i = lane; i < n; i += LANES) {
            long word = Long.rotateLeft(s0 + s3, OUTPUT_ROTATION) + s0;
            if (words != null) {
                words[i] = word;
            } else {
                out[from + i] = Words.uniform(word);
            }
            long shifted = s1 << SHIFT;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = Long.rotateLeft(s3, ROTATION);
        }
        state[lane] = s0;
        state[LANES + lane] = s1;
        state[2 * LANES + lane] = s2;
        state[3 * LANES + lane] = s3;
    }
}
