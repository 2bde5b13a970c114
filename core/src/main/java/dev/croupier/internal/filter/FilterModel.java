package dev.croupier.internal.filter;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.sequence.ParticleFilter.Dynamics;
import dev.croupier.sequence.ParticleFilter.Guide;
import dev.croupier.sequence.ParticleFilter.LogLikelihood;
import dev.croupier.sequence.ParticleFilter.Start;
import dev.croupier.sequence.ParticleFilter.Transition;
import dev.croupier.sequence.Resampling;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A filter's state-space model, proposals, estimands and resampling rule.
 *
 * @param firstGuide null if there is none, like {@code guide}
 * @param estimands the state's coordinates, then the functions of it
 */
public record FilterModel<Y>(
        int dimension,
        Start start,
        Motion motion,
        LogLikelihood<Y> likelihood,
        Guide<Y> firstGuide,
        Guide<Y> guide,
        List<Estimand> estimands,
        Resampling scheme,
        double threshold)
        implements Serializable {

    /** How the state moves: by a transition, or else by dynamics and their noise. What is not used is null. */
    public record Motion(Transition transition, Distribution noise, Dynamics dynamics) implements Serializable {}

    /** A quantity to estimate at each step; a coordinate has no function. */
    public record Estimand(String name, Serializable function, boolean event) implements Serializable {}

    public FilterModel {
        Set<String> names = new HashSet<>();
        for (Estimand each : estimands) {
            names.add(Check.unused(each.name(), names));
        }
    }

    public FilterModel<Y> guided(Guide<Y> first, Guide<Y> later) {
        return new FilterModel<>(dimension, start, motion, likelihood, first, later, estimands, scheme, threshold);
    }

    public FilterModel<Y> resampled(Resampling how, double when) {
        return new FilterModel<>(dimension, start, motion, likelihood, firstGuide, guide, estimands, how, when);
    }

    public FilterModel<Y> withEstimands(List<Estimand> all) {
        return new FilterModel<>(dimension, start, motion, likelihood, firstGuide, guide, all, scheme, threshold);
    }

    /** The functions that are called for every particle at every step. */
    List<Serializable> hotFunctions() {
        return Stream.of(likelihood, motion.transition(), motion.dynamics(), guide)
                .filter(Objects::nonNull)
                .toList();
    }

    public String describe() {
        return guide == null && firstGuide == null ? "bootstrap particle filter" : "guided particle filter";
    }
}
