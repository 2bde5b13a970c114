package dev.croupier.benchmarks.study;

import static dev.croupier.benchmarks.study.Report.figure;

import com.sun.management.ThreadMXBean;
import dev.croupier.Estimator;
import dev.croupier.Methods;
import dev.croupier.Simulations;
import dev.croupier.Targets;
import dev.croupier.benchmarks.Workloads;
import dev.croupier.distribution.Normal;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.result.Estimate;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;

/** What a run costs beside its draws: memory, the time to start and to cancel, and idle cores. */
public final class Footprint {
    private static final long MANY = 3_000_000_000L;
    private static final long CALL_NANOS = 10_000_000;

    private Footprint() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length > 0) {
            System.out.print(inChild(args[0]));
            return;
        }
        Report report = new Report();
        report.table("Footprint", "Measure", "Figure");
        report.row("3 billion draws in a 64 MB heap, bytes allocated a draw", child("memory", "-Xmx64m"));
        report.row("first estimate in a cold JVM, named method, ms from launch", child("named"));
        report.row("first estimate in a cold JVM, default method, ms from launch", child("automatic"));
        Estimator<Estimate> slow = Simulations.expectation(random -> {
            long began = System.nanoTime();
            while (System.nanoTime() - began < CALL_NANOS) {
                Thread.onSpinWait();
            }
            return random.nextDouble();
        });
        slow.estimate(1, Stop.evaluations(4), 2);
        long began = System.nanoTime();
        slow.estimate(1, Stop.evaluations(200), 2);
        report.row(
                "200 calls of 10 ms on two threads, % of both cores used",
                figure(100.0 * 100 * CALL_NANOS / (double) (System.nanoTime() - began)));
        report.row("cancelling a 10 ms function, ms", figure(cancel(slow)));
        report.row("cancelling a fast function, ms", figure(cancel(Workloads.QUARTIC)));
        report.finish();
    }

    private static double cancel(Estimator<Estimate> estimator) throws InterruptedException {
        Thread runner = new Thread(() -> {
            try {
                estimator.estimate(1, Stop.never(), 2);
            } catch (CancellationException expected) {
                Thread.interrupted();
            }
        });
        runner.start();
        LockSupport.parkNanos(1_003_000_000);
        long began = System.nanoTime();
        runner.interrupt();
        runner.join();
        return (double) (System.nanoTime() - began) / 1e6;
    }

    private static String child(String what, String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(flags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Footprint.class.getName(), what));
        long began = System.nanoTime();
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String printed = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (child.waitFor() != 0) {
            throw new IllegalStateException("this failed: " + command);
        }
        return printed.isEmpty() ? figure((double) (System.nanoTime() - began) / 1e6) : printed;
    }

    private static String inChild(String what) {
        if ("memory".equals(what)) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            Workloads.QUARTIC.estimate(0, Stop.evaluations(MANY / 6), 1);
            long before = threads.getCurrentThreadAllocatedBytes();
            Estimate estimate = Workloads.QUARTIC.estimate(1, Stop.evaluations(MANY), 1);
            if (estimate.getEvaluations() != MANY || !estimate.isReliable()) {
                throw new IllegalStateException(estimate.toString());
            }
            return figure((double) (threads.getCurrentThreadAllocatedBytes() - before) / MANY);
        }
        Estimator<Estimate> moment = Targets.logDensity(x -> -x * x * x * x).expectation(x -> x * x);
        Estimator<Estimate> chosen = "named".equals(what) ? moment.using(Methods.importance(Normal.of(0, 1))) : moment;
        chosen.start(1, Stop.relativeError(1e-3), Workers.allCores()).next();
        return "";
    }
}
