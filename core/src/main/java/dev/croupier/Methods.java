package dev.croupier;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.adapt.recipe.Adaptive;
import dev.croupier.internal.estimator.Crude;
import dev.croupier.internal.estimator.HitOrMiss;
import dev.croupier.internal.estimator.Importance;
import dev.croupier.internal.estimator.Rejection;
import dev.croupier.internal.estimator.SubsetSimulation;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.smc.Tempering;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import org.jspecify.annotations.NullUnmarked;

/** The methods for {@link Estimator#using}. A named method does just what it says, with the points that it is given. */
@NullUnmarked
public final class Methods {
    private Methods() {}

    /** The default: a warm-up chooses the proposal and the points. The result says what it chose. */
    public static Method automatic() {
        return new Adaptive(Adaptive.Family.BEST, Points.sobol());
    }

    /**
     * The default, told where to look: it also searches from each of up to 256 points, in the problem's own coordinates
     * (for a model, its variables in the order declared). Give one near each mode or region that it might not find.
     */
    public static Method automaticFrom(double[]... startingPoints) {
        return new Adaptive(Adaptive.Family.BEST, Points.sobol(), startingPoints);
    }

    /** A warm-up fits a smooth map of each coordinate, in the manner of VEGAS. It needs a box, or proper priors. */
    public static Method vegas() {
        return vegas(Points.pseudoRandom());
    }

    /** {@link #vegas()}, driven by those points. */
    public static Method vegas(Points points) {
        return new Adaptive(Adaptive.Family.VEGAS, points);
    }

    /** A warm-up looks for modes and fits a heavy-tailed mixture, with a defensive part. */
    public static Method adaptiveMixture() {
        return adaptiveMixture(Points.pseudoRandom());
    }

    /** {@link #adaptiveMixture()}, driven by those points. */
    public static Method adaptiveMixture(Points points) {
        return new Adaptive(Adaptive.Family.MIXTURE, points);
    }

    /** Independent populations of subset simulation, for a model's tail probabilities. It suits any dimension. */
    public static Method subsetSimulation() {
        return new SubsetSimulation();
    }

    /**
     * Tempered sequential Monte Carlo, for hierarchical models and hard shapes. A pilot tempers from the prior, or from
     * a wide reference, and learns Markov moves; independent populations then give the estimates and their errors.
     */
    public static Method tempering() {
        return new Tempering();
    }

    /** Independent draws from the problem's own distribution, box, prior or simulation. */
    public static Method crude() {
        return crude(Points.pseudoRandom());
    }

    /** {@link #crude()}, driven by those points. */
    public static Method crude(Points points) {
        return new Crude(points);
    }

    /** Counts points under the graph of a function that lies between {@code lower} and {@code upper}. */
    public static Method hitOrMiss(double lower, double upper) {
        return new HitOrMiss(lower, upper);
    }

    /**
     * Importance sampling: plain if the target is normalised, and self-normalised if not. For a model, the proposal is
     * over all its variables, in the order declared.
     */
    public static Method importance(Distribution proposal) {
        return importance(proposal, Points.pseudoRandom());
    }

    /** {@link #importance(Distribution)}, driven by those points. */
    public static Method importance(Distribution proposal, Points points) {
        return new Importance(proposal, points, false);
    }

    /** Importance sampling that divides by the sum of the weights even if the target is normalised. */
    public static Method selfNormalised(Distribution proposal) {
        return selfNormalised(proposal, Points.pseudoRandom());
    }

    /** {@link #selfNormalised(Distribution)}, driven by those points. */
    public static Method selfNormalised(Distribution proposal, Points points) {
        return new Importance(proposal, points, true);
    }

    /**
     * Rejection sampling from the problem's own prior or box, under a bound that a warm-up finds: for a model, the
     * maximum likelihood. Every trial is one evaluation and checks the bound; the effective sample size is the number
     * accepted. For an integral, the target is the integrand's magnitude.
     */
    public static Method rejection() {
        return new Rejection(null, Double.NaN);
    }

    /** {@link #rejection()} from a proposal. */
    public static Method rejection(Distribution proposal) {
        return new Rejection(Check.notNull("proposal", proposal), Double.NaN);
    }

    /** {@link #rejection()} from a proposal, given that the target is at most {@code bound} times its density. */
    public static Method rejection(Distribution proposal, double bound) {
        return rejectionWithLogBound(proposal, Scalars.log(Check.positive("bound", bound)));
    }

    /** {@link #rejection()}, given the log of the bound: for a model, the maximum log likelihood. */
    public static Method rejectionWithLogBound(double logBound) {
        return new Rejection(null, Check.finite("logBound", logBound));
    }

    /** {@link #rejection(Distribution, double)}, for a bound that would overflow or underflow. */
    public static Method rejectionWithLogBound(Distribution proposal, double logBound) {
        return new Rejection(Check.notNull("proposal", proposal), Check.finite("logBound", logBound));
    }
}
