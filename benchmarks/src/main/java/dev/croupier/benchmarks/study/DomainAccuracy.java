package dev.croupier.benchmarks.study;

import dev.croupier.Box;
import dev.croupier.Domain;
import dev.croupier.Estimator;
import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Stop;
import dev.croupier.function.PointFunction;
import dev.croupier.function.PointPredicate;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.numbers.gamma.Gamma;

/** The relative RMS error of exp(Σx) over domains, beside an indicator in a box. The argument is the number of runs. */
public final class DomainAccuracy {
    private static final long EVALUATIONS = 10_000;
    private static final long FIRST_SEED = 100;
    private static final int TERMS = 30;
    private static final PointFunction INTEGRAND =
            p -> Math.exp(Arrays.stream(p).sum());

    private final Report report = new Report();
    private final int runs;

    private DomainAccuracy(int runs) {
        this.runs = runs;
    }

    public static void main(String[] args) {
        DomainAccuracy study = new DomainAccuracy(args.length > 0 ? Integer.parseInt(args[0]) : 20);
        study.report.table("Domains", "Domain", "crude()", "crude(sobol())", "Default", "Default, by an indicator");
        Support unit = Support.of(0, 1);
        for (int d : new int[] {3, 8}) {
            study.row(
                    "simplex(" + d + ")",
                    Domain.simplex(d),
                    unit,
                    p -> Arrays.stream(p).sum() < 1,
                    overSimplex(d));
            PointPredicate inBall = p -> Arrays.stream(p).map(x -> x * x).sum() < 1;
            study.row("ball(" + d + ")", Domain.ball(d, 1), Support.of(-1, 1), inBall, overBall(d));
        }
        Domain ordered = Domain.nested(3, p -> 0, p -> p.length == 0 ? 1 : p[p.length - 1]);
        study.row("1 > x > y > z > 0", ordered, unit, p -> p[0] > p[1] && p[1] > p[2], Math.pow(Math.E - 1, 3) / 6);
        study.report.finish();
    }

    /** ∫ exp(s)·s^(d − 1)/(d − 1)! ds over [0, 1], term by term. */
    private static double overSimplex(int d) {
        double sum = 0;
        for (int k = 0; k < TERMS; k++) {
            sum += 1 / (Gamma.value(k + 1.0) * (k + d));
        }
        return sum / Gamma.value(d);
    }

    /** The series of the Bessel function in (2π/√d)^(d/2)·I(d/2, √d). */
    private static double overBall(int d) {
        double sum = 0;
        for (int k = 0; k < TERMS; k++) {
            sum += Math.pow(d / 4.0, k) / (Gamma.value(k + 1.0) * Gamma.value(d / 2.0 + k + 1));
        }
        return sum * Math.pow(Math.PI, d / 2.0);
    }

    private void row(String name, Domain domain, Support side, PointPredicate inside, double truth) {
        Estimator<Estimate> mapped = Integrals.over(domain, INTEGRAND);
        Box box = Box.cube(domain.getDimension(), side);
        report.row(
                name,
                error(mapped.using(Methods.crude()), truth),
                error(mapped.using(Methods.crude(Points.sobol())), truth),
                error(mapped, truth),
                error(Integrals.over(box, p -> inside.test(p) ? INTEGRAND.apply(p) : 0), truth));
    }

    private String error(Estimator<Estimate> estimator, double truth) {
        double squares = 0;
        for (int run = 0; run < runs; run++) {
            double value = estimator
                    .estimate(FIRST_SEED + run, Stop.evaluations(EVALUATIONS), 1)
                    .getValue();
            squares += Math.pow(value / truth - 1, 2);
        }
        return String.format(Locale.ROOT, "%.1e", Math.sqrt(squares / runs));
    }
}
