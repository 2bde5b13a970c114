package dev.croupier.sequence;

import dev.croupier.distribution.Distribution;
import dev.croupier.function.PointFunction;
import dev.croupier.function.PointPredicate;
import dev.croupier.internal.Check;
import dev.croupier.internal.filter.FilterModel;
import dev.croupier.internal.filter.FilterModel.Estimand;
import dev.croupier.internal.filter.FilterModel.Motion;
import dev.croupier.internal.problem.Flat;
import dev.croupier.random.RandomStream;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullUnmarked;

/**
 * A hidden state, a vector of doubles that moves at random, and the means of following it through noisy observations.
 * Steps count from 1, one to an observation. Immutable: each method returns a new filter, and any number of runs may
 * share one.
 *
 * <p>The functions are called from several threads. They must take all their randomness from the stream that they are
 * given, keep no array, and change nothing but the state that they are asked to write.
 *
 * @param <Y> the type of an observation
 */
@NullUnmarked
public final class ParticleFilter<Y> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final FilterModel<Y> model;

    private ParticleFilter(FilterModel<Y> model) {
        this.model = model;
    }

    /** The distribution of the state at the first observation. */
    @FunctionalInterface
    public interface Start extends Serializable {
        /** Writes a draw to {@code x}, which arrives as zeros. */
        void draw(double[] x, RandomStream random);
    }

    /** The distribution of a state given the one before. */
    @FunctionalInterface
    public interface Transition extends Serializable {
        /** Overwrites {@code x} with a draw of the state at {@code step}, which is 2 or more. */
        void move(double[] x, long step, RandomStream random);
    }

    /** A state as a function of the one before and of fresh noise. */
    @FunctionalInterface
    public interface Dynamics extends Serializable {
        /** Overwrites {@code x} with the state at {@code step}, which is 2 or more. */
        void move(double[] x, long step, double[] noise);
    }

    /**
     * The distribution of an observation given the state.
     *
     * @param <Y> the type of an observation
     */
    @FunctionalInterface
    public interface LogLikelihood<Y> extends Serializable {
        /** The log density of {@code y}: finite or minus infinity. Constants matter only to the log likelihood. */
        double of(Y y, double[] x);
    }

    /**
     * A proposal that looks at the observation. It must be able to draw every state that the model can draw and the
     * observation allows.
     *
     * @param <Y> the type of an observation
     */
    @FunctionalInterface
    public interface Guide<Y> extends Serializable {
        /**
         * Overwrites {@code x} with a draw of the state at {@code step}, and returns the log of the model's density of
         * that draw less the log of the proposal's. The observation's likelihood is no part of this.
         */
        double move(double[] x, Y y, long step, RandomStream random);
    }

    /** The bootstrap filter of a state with these coordinates. It resamples systematically at half the particles. */
    public static <Y> ParticleFilter<Y> of(
            List<String> coordinates, Start start, Transition transition, LogLikelihood<Y> logLikelihood) {
        return of(coordinates, start, new Motion(Check.notNull("transition", transition), null, null), logLikelihood);
    }

    /** The same for a state that is driven by draws of {@code noise}. They are made in bulk, which is faster. */
    public static <Y> ParticleFilter<Y> of(
            List<String> coordinates,
            Start start,
            Distribution noise,
            Dynamics transition,
            LogLikelihood<Y> logLikelihood) {
        Flat.refuse("noise", noise);
        return of(coordinates, start, new Motion(null, noise, Check.notNull("transition", transition)), logLikelihood);
    }

    private static <Y> ParticleFilter<Y> of(
            List<String> coordinates, Start start, Motion motion, LogLikelihood<Y> logLikelihood) {
        Check.atLeast(
                "the number of coordinates",
                Check.notNull("coordinates", coordinates).size(),
                1);
        List<Estimand> estimands = coordinates.stream()
                .map(name -> new Estimand(name, null, false))
                .toList();
        return new ParticleFilter<>(new FilterModel<>(
                estimands.size(),
                Check.notNull("start", start),
                motion,
                Check.notNull("logLikelihood", logLikelihood),
                null,
                null,
                estimands,
                Resampling.SYSTEMATIC,
                0.5));
    }

    /** With a proposal in place of the transition, wherever there is an observation to guide it. */
    public ParticleFilter<Y> guided(Guide<Y> proposal) {
        return new ParticleFilter<>(model.guided(model.firstGuide(), Check.notNull("proposal", proposal)));
    }

    /** With a proposal in place of the start, if the first observation is there. It is handed a state of zeros. */
    public ParticleFilter<Y> guidedStart(Guide<Y> proposal) {
        return new ParticleFilter<>(model.guided(Check.notNull("proposal", proposal), model.guide()));
    }

    /**
     * Resampling by this scheme whenever the effective sample size is below {@code threshold} times the number of
     * particles: 0 for never, 1 for whenever the weights differ.
     */
    public ParticleFilter<Y> resampling(Resampling scheme, double threshold) {
        return new ParticleFilter<>(
                model.resampled(Check.notNull("scheme", scheme), Check.probability("threshold", threshold)));
    }

    /** With the filtered mean of a function of the state too. */
    public ParticleFilter<Y> expectation(String name, PointFunction function) {
        return withEstimands(new Estimand(name, Check.notNull("function", function), false));
    }

    /** With the filtered probability of an event too. */
    public ParticleFilter<Y> probability(String name, PointPredicate event) {
        return withEstimands(new Estimand(name, Check.notNull("event", event), true));
    }

    private ParticleFilter<Y> withEstimands(Estimand more) {
        return new ParticleFilter<>(model.withEstimands(
                Stream.concat(model.estimands().stream(), Stream.of(more)).toList()));
    }

    /** A run on all cores that has seen no observation yet. */
    public FilterRun<Y> start(int particles, long seed) {
        return start(particles, seed, Runtime.getRuntime().availableProcessors());
    }

    /**
     * A run of 2 to 2²⁷ particles that has seen no observation yet. One seed gives the same bits on any number of
     * threads.
     */
    public FilterRun<Y> start(int particles, long seed, int threads) {
        return new FilterRun<>(model, particles, seed, threads);
    }
}
