package dev.croupier.internal.problem;

import dev.croupier.distribution.Support;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.run.Layout;
import dev.croupier.internal.run.Quantity;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What the user asked, apart from how it will be answered. Immutable.
 *
 * @param factors their coordinates, in order, make up a point
 * @param names of the coordinates, for messages; empty where they have none
 * @param controls columns whose means are known
 * @param thresholds the events that come with a score
 */
public record Problem(
        Kind kind,
        List<Factor> factors,
        List<String> names,
        Functions.Maker functions,
        Layout layout,
        List<Control> controls,
        List<Threshold> thresholds)
        implements Serializable {

    /** What the weights mean. */
    public enum Kind {
        /** The factors are flat, and nothing is normalised. */
        INTEGRAL,
        /** The factors are the whole of a normalised target. */
        EXPECTATION,
        /** The target is known up to a constant. */
        UNNORMALISED
    }

    /** Long columns spread a batch's fixed costs, as long as all of them together stay in the second-level cache. */
    public static int capacityFor(int columns) {
        return columns <= 8 ? 2048 : columns <= 48 ? 1024 : columns <= 512 ? 256 : 32;
    }

    /** How many coordinates a method must supply. */
    public int dimension(Space space) {
        return factors.stream().mapToInt(factor -> factor.dimension(space)).sum();
    }

    /** Whether {@link Space#PRIOR} and {@link Space#CUBE} exist: no factor is flat over an unbounded range. */
    public boolean hasPrior() {
        return factors.stream().allMatch(Factor::canBeDrawn);
    }

    /** Whether, apart from a constant, the target in {@link Space#FREE} is exactly the standard normal. */
    public boolean isStandardNormal() {
        return kind != Kind.UNNORMALISED && hasPrior();
    }

    public boolean isSelfNormalised() {
        return kind == Kind.UNNORMALISED;
    }

    /** Whether a search needs no quantity's value, and so can go on where one fails. */
    public boolean isGuidedByDensityAlone() {
        return isSelfNormalised() && thresholds.isEmpty();
    }

    /** Whether it has scored events, and variables that uniforms cannot drive but whose density a search can follow. */
    public boolean needsDensityToReachEvents() {
        return kind == Kind.EXPECTATION
                && !thresholds.isEmpty()
                && factors.stream().anyMatch(factor -> factor.dimension(Space.FREE) == 0)
                && byDensity().dimension(Space.FREE) > dimension(Space.FREE);
    }

    /** The same problem as a target known by its density, as if under a likelihood of 1. */
    public Problem byDensity() {
        List<Factor> linked = factors.stream()
                .map(factor ->
                        factor instanceof ProperFactor proper ? ProperFactor.of(proper.distribution(), true) : factor)
                .toList();
        return new Problem(Kind.UNNORMALISED, linked, names, functions, layout, controls, thresholds);
    }

    /** The range of each of the user's coordinates, or null for one that depends on the others. */
    public List<Support> supports() {
        return factors.stream().flatMap(factor -> factor.supports().stream()).toList();
    }

    /** The quantities that a method should aim at: those named, or else those that a tolerance would apply to. */
    public List<Quantity> aims(List<String> named) {
        return layout.quantities().stream()
                .filter(quantity -> named.isEmpty() ? quantity.judged() : named.contains(quantity.name()))
                .toList();
    }

    /** Whether a likelihood bears on conditional variables that have a centred form too. */
    public boolean canBeCentred() {
        return kind == Kind.UNNORMALISED && !centred().factors.equals(factors);
    }

    /** The same problem, with conditional variables' free coordinates tied to their values and not to their parents. */
    public Problem centred() {
        List<Factor> centred = factors.stream()
                .map(factor -> factor instanceof ConditionalFactor conditional
                        ? conditional.centred()
                        : factor instanceof ProperFactor proper ? proper.centred() : factor)
                .toList();
        return new Problem(kind, centred, names, functions, layout, controls, thresholds);
    }

    /**
     * The problem in words, as far as words can tell one from another. Checkpoints hold them, so they do not change.
     */
    public String describe() {
        String over = factors.stream().map(Factor::describe).toList().toString();
        List<String> asked = layout.quantities().stream()
                .map(each -> each.tail() == null ? each.name() : each.name() + " as " + each.tail())
                .toList();
        String limits = thresholds.stream()
                .map(t -> " in (" + t.above() + ", " + t.below() + ")")
                .collect(Collectors.joining());
        String known = controls.stream()
                .map(control -> " with control " + control.mean())
                .collect(Collectors.joining());
        return asked + limits + (isSelfNormalised() ? " under a density on " : " over ") + over + known;
    }

    /** The worker's evaluator in that space. */
    public Evaluator evaluator(Space space, Workspace workspace) {
        Evaluator[] kept = workspace.keep(this, () -> new Evaluator[Space.values().length]);
        if (kept[space.ordinal()] == null) {
            Functions own = workspace.keep(functions, () -> functions.open(workspace.cancellation()));
            kept[space.ordinal()] = new Evaluator(this, space, own);
        }
        return kept[space.ordinal()];
    }
}
