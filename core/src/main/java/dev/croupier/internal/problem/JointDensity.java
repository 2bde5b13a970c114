package dev.croupier.internal.problem;

import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.run.Batch;
import dev.croupier.random.RandomStream;
import dev.croupier.result.EvaluationException;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;

/**
 * One worker's view of a problem a point at a time, in {@link ChainCoordinates}. A call that returns a log prior also
 * moves to that point and writes a term for each coordinate; it returns NaN where a double cannot hold the point. Any
 * fault of the user's code is thrown as an {@link EvaluationException}.
 */
public final class JointDensity {
    private final Problem problem;
    private final ChainCoordinates coordinates;
    private final Functions functions;
    private final ModelTerms model;
    private final CancellationToken cancellation;
    private final double[][] x;
    private final PriorWalk priors;
    private final EvaluationErrors faults;
    private final Batch single;
    private double[][] staged;
    private EvaluationErrors stagedFaults;
    private FaultTally excused = FaultTally.NONE;

    private JointDensity(Problem problem, Workspace workspace) {
        this.problem = problem;
        this.coordinates = ChainCoordinates.of(problem);
        this.cancellation = workspace.cancellation();
        this.functions =
                workspace.keep(problem.functions(), () -> problem.functions().open(cancellation));
        this.model = ModelTerms.of(problem, workspace).orElse(null);
        this.x = new double[problem.dimension(Space.POINT)][1];
        this.priors = new PriorWalk(problem, functions, x, coordinates.dimension());
        this.faults = new EvaluationErrors(problem, x);
        this.single = new Batch(problem.layout().columns(), 1);
    }

    public static JointDensity of(Problem problem, Workspace workspace) {
        return workspace.keep(problem.factors(), () -> new JointDensity(problem, workspace));
    }

    public ChainCoordinates coordinates() {
        return coordinates;
    }

    /** How many terms a model's likelihood has; −1 if this is no model. */
    public int likelihoodTerms() {
        return model == null ? -1 : model.likelihoodCount();
    }

    /** The log prior at u. With a {@code fallback}, a coordinate outside its support is put back to that. */
    public double logPrior(double[] u, double[] terms, double[] fallback) {
        return guarded(() -> priors.weigh(u, terms, fallback));
    }

    /** Draws u from the prior. */
    public double draw(double[] u, double[] terms, RandomStream random) {
        return guarded(() -> priors.draw(u, terms, random));
    }

    /** Draws a place to start: about the prior's middle, with its spread (1 if it is vague) times {@code shrink}. */
    public double start(double[] u, double[] terms, RandomStream random, double shrink) {
        return guarded(() -> priors.start(u, terms, random, shrink));
    }

    /** Finds the u of a point in the user's coordinates; NaN if a variable is made from several scores. */
    public double invert(double[] point, double[] u, double[] terms) {
        return guarded(() -> priors.invert(point, u, terms));
    }

    /**
     * The non-centred move (Papaspiliopoulos, Roberts and Sköld, 2007). Where {@code to} differs from {@code from} in a
     * parent, its descendants are moved to keep (u − median)/spread of their priors. See {@link #logJacobian}.
     */
    public double carry(double[] from, double[] to, double[] terms) {
        return guarded(() -> priors.carry(from, to, terms));
    }

    /** Of the last {@link #carry}. */
    public double logJacobian() {
        return priors.logJacobian();
    }

    private double guarded(DoubleSupplier walk) {
        try {
            return walk.getAsDouble();
        } catch (Exception thrown) {
            faults.begin(single, Evaluator.STRICT);
            faults.threw(0, "given { }", thrown);
            return Double.NaN;
        }
    }

    /** A model's log likelihood at the point, and its terms. None of its outputs is worked out. */
    public double logLikelihood(double[] terms) {
        cancellation.check();
        faults.begin(single, Evaluator.STRICT);
        try {
            model.logLikelihoods(x, 0, terms);
        } catch (Exception thrown) {
            faults.threw(0, "the log likelihood", thrown);
        }
        double sum = Reductions.sum(terms, terms.length);
        if (!(sum < Double.POSITIVE_INFINITY)) {
            faults.returned(0, "the log likelihood", sum, "be finite or minus infinity");
        }
        return sum;
    }

    /** Calls all the user's functions at the point, and returns the log likelihood. See {@link #value}. */
    public double evaluate() {
        single.begin(0, 1);
        faults.begin(single, Evaluator.STRICT);
        functions.evaluate(x, single, faults);
        return single.logFactor() + (single.isWeighted() ? single.logWeights()[0] : 0);
    }

    /** A column's value at the last {@link #evaluate}. */
    public double value(int column) {
        return single.values()[column][0];
    }

    /** Restarts the stream that the user's functions may draw from. */
    public void reseed(long seed) {
        single.random().restart(seed, 0);
    }

    /** Puts the point in a row of the next batch to be {@link #measure measured}. */
    public void stage(int row) {
        if (staged == null) {
            staged = new double[x.length][problem.layout().capacity()];
            stagedFaults = new EvaluationErrors(problem, staged);
        }
        for (int j = 0; j < x.length; j++) {
            staged[j][row] = x[j][0];
        }
    }

    /** Multiplies the weights by the likelihood at the staged points, and fills in the values. */
    public void measure(Batch batch, IntPredicate remote) {
        stagedFaults.begin(batch, remote);
        functions.evaluate(staged, batch, stagedFaults);
    }

    /** Counts a fault as one point's, which then has no density; unless it is the run's or the model's as a whole. */
    public void excuse(EvaluationException fault) {
        if (fault.getCause() instanceof InterruptedException || fault.getCause() instanceof Frame.Misuse) {
            throw fault;
        }
        excused = excused.plus(new FaultTally(1, Double.NEGATIVE_INFINITY, fault.getMessage(), fault.getPoint()));
    }

    /** The faults excused since this was last called. */
    public FaultTally takeFaults() {
        FaultTally taken = excused;
        excused = FaultTally.NONE;
        return taken;
    }
}
