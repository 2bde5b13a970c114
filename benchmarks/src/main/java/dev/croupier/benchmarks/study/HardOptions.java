package dev.croupier.benchmarks.study;

import dev.croupier.Estimator;
import dev.croupier.Methods;
import dev.croupier.engine.Stop;
import java.lang.management.ManagementFactory;
import java.util.List;

/** The arguments of the hard studies: {@code [--tempering] [-v] EVALUATIONS FIRST_SEED RUNS [PATTERN]}. */
record HardOptions(boolean tempering, boolean verbose, long budget, long firstSeed, int runs, String pattern) {
    static HardOptions parse(String[] args) {
        List<String> all = List.of(args);
        List<String> plain = all.stream().filter(arg -> !arg.startsWith("-")).toList();
        if (plain.size() < 3) {
            throw new IllegalArgumentException("usage: [--tempering] [-v] EVALUATIONS FIRST_SEED RUNS [PATTERN]");
        }
        return new HardOptions(
                all.contains("--tempering"),
                all.contains("-v"),
                (long) Double.parseDouble(plain.get(0)),
                Long.parseLong(plain.get(1)),
                Integer.parseInt(plain.get(2)),
                plain.size() > 3 ? plain.get(3) : ".*");
    }

    /** One run, on the calling thread. */
    <R> R run(Estimator<R> problem, int run) {
        return (tempering ? problem.using(Methods.tempering()) : problem)
                .estimate(firstSeed + run, Stop.evaluations(budget), 1);
    }

    /** The processor time of the calling thread, which other work on the machine hardly changes. */
    static double seconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
