package dev.croupier.internal.smc;

import dev.croupier.internal.diagnostics.ErrorAnalysis;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.run.Review;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.internal.statistics.Moments;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Diagnostics;
import dev.croupier.result.Warning;
import dev.croupier.result.Warning.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * When independent populations or chains are not to be trusted. The thresholds are our own.
 *
 * @param quantities how many columns come before the tallies
 * @param earlier estimates of the mass, besides the pilot's
 */
record PopulationChecks(Design design, int quantities, List<FirstEstimate> earlier) implements Review {
    /** Chains that are each worth fewer draws still remember where they started. */
    static final double MIN_DRAWS_PER_CHAIN = 4;

    private static final int MIN_EFFECTIVE = 16;

    /** A smaller effective share of the populations means weights so skewed that the largest may be unseen. */
    private static final double MIN_EFFECTIVE_SHARE = 0.4;

    /** From this many populations on, the usual fits of the tails can be believed. */
    private static final int ENOUGH_FOR_TAILS = 256;

    /** The share of the variance, roughly, from which one population is a warning by itself. */
    private static final double DOMINANT = 0.6;

    /** A probability must be this many standard errors from 0 and 1, or few populations have seen both outcomes. */
    private static final double WELL_SEEN = 3;

    private static final double PLAIN_TAIL = 0.85;
    private static final double NOTABLE_FAULTS = 1e-4;
    private static final String START_AGAIN = "Start again with a larger budget of evaluations";

    static Warning ofPilot(String shortcoming) {
        return new Warning(Kind.POOR_WARM_UP, "tempering's pilot " + shortcoming, START_AGAIN);
    }

    static Warning nothingFound() {
        return new Warning(
                Kind.POOR_WARM_UP,
                "the pilot found no point at which the density or the integrand is not zero",
                "Give a support or a prior that is closer to where it is, and a log density if it underflows");
    }

    static Warning divided() {
        return new Warning(
                Kind.POOR_WARM_UP,
                "the event has regions that the moves do not join, and the pilot may have lost some on its way down",
                "Use subsetSimulation(), whose populations each start from the prior");
    }

    static Warning level() {
        return new Warning(
                Kind.POOR_WARM_UP,
                "the likelihood was the same at every point tried, so the mass may be somewhere that was not",
                "Make the likelihood fall off gradually, or narrow the prior");
    }

    static List<Warning> ofFaults(double share) {
        return share > NOTABLE_FAULTS
                ? List.of(new Warning(
                        Kind.FAULTY_REGION,
                        "the target reaches points where a function fails or a double overflows, which were left out",
                        "Return minus infinity where the density is zero, or narrow the prior"))
                : List.of();
    }

    @Override
    public RawEstimate of(Quantity quantity, RawEstimate estimate, Accumulator draws) {
        if (Double.isNaN(estimate.value())) {
            return estimate;
        }
        boolean tallied = !design.sampling().isWeighted();
        if (quantity.column() < 0 && design.isChains()) {
            return roughEvidence(estimate);
        }
        Bridge own = design.bridges().stream()
                .filter(bridge -> bridge.path().goal().column() == quantity.column() && quantity.column() >= 0)
                .findFirst()
                .orElse(null);
        boolean event = own != null && own.path().goal().event() != null;
        boolean isMean = quantity.column() >= 0 && own == null;
        int massColumn = event ? quantity.column() : tallied ? quantities + Populations.MASS : -1;
        Moments masses = (massColumn < 0 ? draws.weights() : draws.quantity(massColumn)).moments();
        List<Warning> warnings = new ArrayList<>(ofTallies(draws));
        if (masses.mean() > 0 && !(tallied && isMean)) {
            warnings.addAll(ofMasses(masses));
            if ((own == null ? design.bridges().get(0) : own).thin()) {
                warnings.add(new Warning(
                        Kind.HEAVY_WEIGHTS,
                        "the fitted map is far too thin somewhere, so the populations may fall short of the mass",
                        START_AGAIN + ", and check that no pole or tail makes the mass infinite"));
            }
        }
        if (masses.mean() > 0
                && (event || (design.priorDraws() == 0 && design.bridges().size() == 1))) {
            double log =
                    Scalars.log(masses.mean()) + (tallied ? design.sampling().logUnit() : masses.logScale());
            FirstEstimate first = (event ? own : design.bridges().get(0)).first();
            List<FirstEstimate> all =
                    Stream.concat(earlier.stream(), Stream.of(first)).toList();
            warnings.addAll(FirstEstimate.check(all, log, masses.standardError() / masses.mean()));
        }
        RawEstimate found = tallied && !isMean ? evidence(new ErrorAnalysis(draws, true).mean(massColumn)) : estimate;
        RawEstimate judged = withoutTailFits(found, draws.count());
        return (isMean
                        ? ofMean(
                                quantity,
                                judged,
                                draws.quantity(quantity.column()).moments())
                        : judged)
                .withWarnings(warnings);
    }

    private List<Warning> ofTallies(Accumulator draws) {
        if (draws.quantity(quantities + Populations.ENTANGLED).most() > 0) {
            return List.of(new Warning(
                    Kind.POOR_WARM_UP, "variables that the pilot took to share no term turned out to", START_AGAIN));
        }
        return ofFaults(
                draws.quantity(quantities + Populations.FAULT_SHARE).moments().mean());
    }

    /** From the mean of the tallied masses. A problem with means asks for its mass only as the log evidence. */
    private RawEstimate evidence(RawEstimate mass) {
        double unit = design.sampling().logUnit();
        return mass.mapped(
                unit + Scalars.log(mass.value()),
                mass.standardError() / mass.value(),
                new ErrorBar.Logarithm(mass.bar(), unit));
    }

    /** A few dozen populations are too few for a tail fit. */
    private static RawEstimate withoutTailFits(RawEstimate estimate, long populations) {
        return populations >= ENOUGH_FOR_TAILS
                ? estimate
                : estimate.clearedOf(Kind.HEAVY_VALUES)
                        .clearedOf(Kind.HEAVY_WEIGHTS)
                        .clearedOf(Kind.TOO_FEW_DRAWS);
    }

    private static List<Warning> ofMasses(Moments masses) {
        double effective = masses.effectiveCount();
        if (effective < MIN_EFFECTIVE_SHARE * Math.min(masses.count(), ENOUGH_FOR_TAILS)) {
            return List.of(new Warning(
                    Kind.HEAVY_WEIGHTS, "the populations disagree, and a few of them carry the weight", START_AGAIN));
        }
        return effective < MIN_EFFECTIVE ? List.of(tooFew()) : List.of();
    }

    private static Warning tooFew() {
        return new Warning(Kind.TOO_FEW_DRAWS, "there are too few populations to judge the error by", "Run for longer");
    }

    private RawEstimate ofMean(Quantity quantity, RawEstimate found, Moments terms) {
        // A population's mean is close to normal if the quantity has one, so only a plain tail is believed.
        boolean plain = found.diagnostics().getValueParetoK() > PLAIN_TAIL && terms.concentration() > DOMINANT / 2;
        RawEstimate estimate = plain ? found : found.clearedOf(Kind.HEAVY_VALUES);
        double error = estimate.standardError();
        boolean varies = error > 1e-13 * Math.abs(estimate.value());
        List<Warning> warnings = new ArrayList<>();
        if (terms.count() < MIN_EFFECTIVE) {
            warnings.add(tooFew());
        } else if (varies && terms.concentration() > DOMINANT) {
            warnings.add(new Warning(
                    Kind.HEAVY_VALUES,
                    "one population makes up most of the variance, so the error is larger than it looks",
                    "Run for longer"));
        }
        double nearest = Math.min(estimate.value(), 1 - estimate.value());
        if (quantity.kind() == Quantity.Kind.PROBABILITY && nearest > 0 && nearest < WELL_SEEN * error) {
            warnings.add(tooFew());
        }
        double[] variances = design.sampling().variances();
        if (variances.length == 0 || !varies || !(variances[quantity.column()] > error * error)) {
            return estimate.withWarnings(warnings);
        }
        double effective = variances[quantity.column()] / (error * error);
        if (!design.sampling().isWeighted() && effective < MIN_DRAWS_PER_CHAIN * terms.count()) {
            warnings.add(new Warning(
                    Kind.POOR_WARM_UP,
                    "the chains disagree: each is worth only " + Digits.twoPlaces(effective / terms.count()) + " draws",
                    START_AGAIN));
        }
        Diagnostics was = estimate.diagnostics();
        Diagnostics now = new Diagnostics(
                effective,
                was.getWeightParetoK(),
                was.getValueParetoK(),
                was.getLargestWeightShare(),
                was.getLargestTenWeightsShare(),
                was.getBias());
        return new RawEstimate(estimate.value(), error, estimate.bar(), estimate.paretoK(), now, estimate.warnings())
                .withWarnings(warnings);
    }

    /** What the evidence would be if the map's log weights were normal. */
    private RawEstimate roughEvidence(RawEstimate estimate) {
        Warning rough = new Warning(
                Kind.POOR_WARM_UP,
                "the budget was enough for the means but not for the evidence, so this is only a rough guess",
                START_AGAIN);
        return new RawEstimate(
                design.sampling().logUnit(),
                Double.POSITIVE_INFINITY,
                ErrorBar.UNKNOWN,
                estimate.paretoK(),
                estimate.diagnostics(),
                List.of(rough));
    }
}
