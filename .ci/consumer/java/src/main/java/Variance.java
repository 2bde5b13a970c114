import dev.croupier.Methods;
import dev.croupier.Targets;
import dev.croupier.distribution.StudentT;
import dev.croupier.engine.Stop;
import dev.croupier.result.Estimate;

/** The variance of a Laplace density is 2. Four standard errors: a false alarm for 6 seeds in 100,000. */
public class Variance {
    public static void main(String[] args) {
        Estimate variance = Targets.unnormalised(x -> Math.exp(-Math.abs(x)))
                .expectation(x -> x * x)
                .using(Methods.importance(StudentT.of(3)))
                .estimate(1, Stop.evaluations(1_000_000));
        System.out.println(variance);
        if (!(Math.abs(variance.getValue() - 2) < 4 * variance.getStandardError())) {
            throw new AssertionError(variance);
        }
    }
}
