package dev.croupier.benchmarks.study;

import static dev.croupier.benchmarks.study.Report.figure;

import dev.croupier.benchmarks.Workloads;
import dev.croupier.engine.Stop;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The time from launch to each doubling of the self-normalised workload, with the vector module and without. */
public final class VectorWarmUp {
    private static final int FIRST = 22;
    private static final int DOUBLINGS = 11;
    private static final int LAUNCHES = 3;

    private VectorWarmUp() {}

    /** Takes the number of threads, which is otherwise 1. */
    public static void main(String[] args) throws IOException {
        int threads = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        if (args.length > 1) {
            for (int k = 0; k < DOUBLINGS; k++) {
                Workloads.QUARTIC.estimate(k, Stop.evaluations(1L << (FIRST + Math.max(0, k - 1))), threads);
                System.out.println(System.currentTimeMillis() - Long.parseLong(args[1]));
            }
            return;
        }
        List<double[]> plain = new ArrayList<>();
        List<double[]> vector = new ArrayList<>();
        for (int launch = 0; launch < LAUNCHES; launch++) {
            plain.add(launch(threads));
            vector.add(launch(threads, "--add-modules=jdk.incubator.vector"));
        }
        Report report = new Report();
        report.table("Seconds from launch, least of three", "Draws", "Plain", "Vector", "Ratio");
        for (int k = 0; k < DOUBLINGS; k++) {
            double without = least(plain, k);
            double with = least(vector, k);
            report.row("2^" + (FIRST + k), figure(without), figure(with), figure(with / without));
        }
        report.finish();
    }

    private static double least(List<double[]> launches, int k) {
        return launches.stream().mapToDouble(times -> times[k]).min().orElseThrow();
    }

    private static double[] launch(int threads, String... flags) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(flags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), VectorWarmUp.class.getName()));
        command.addAll(List.of(String.valueOf(threads), String.valueOf(System.currentTimeMillis())));
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String printed = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        double[] seconds = printed.lines()
                .mapToDouble(line -> Double.parseDouble(line) / 1000)
                .toArray();
        if (seconds.length != DOUBLINGS) {
            throw new IllegalStateException("this failed: " + command + ", after " + Arrays.toString(seconds));
        }
        return seconds;
    }
}
