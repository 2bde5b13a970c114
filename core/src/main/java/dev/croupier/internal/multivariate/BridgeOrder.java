package dev.croupier.internal.multivariate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The Brownian bridge construction (Moskowitz and Caflisch, 1996). The first normal gives the path's end. Each later
 * one gives the time nearest the middle of a gap, as W(t) = W(l) + a·(W(r) − W(l)) + sqrt(a·(r − t))·z with
 * a = (t − l)/(r − l). The gap whose normal moves the path most comes first.
 */
final class BridgeOrder {
    private final Step[] steps;

    /**
     * One time, given two that are known. Index −1 is time 0.
     *
     * @param share a, of the way from the left to the right
     */
    private record Step(int left, int at, int right, double share, double sd) {
        /** In proportion to the variance that it adds to all the times together. */
        double reach() {
            return sd * sd * (right - left);
        }
    }

    BridgeOrder(double[] times) {
        int last = times.length - 1;
        steps = new Step[times.length];
        steps[0] = new Step(-1, last, -1, 0, Math.sqrt(times[last]));
        PriorityQueue<Step> gaps = new PriorityQueue<>(
                Comparator.comparingDouble(Step::reach).reversed().thenComparingInt(Step::at));
        split(-1, last, times, gaps);
        for (int k = 1; k < steps.length; k++) {
            steps[k] = gaps.remove();
            split(steps[k].left(), steps[k].at(), times, gaps);
            split(steps[k].at(), steps[k].right(), times, gaps);
        }
    }

    private static void split(int left, int right, double[] times, PriorityQueue<Step> gaps) {
        if (right - left < 2) {
            return;
        }
        double from = left < 0 ? 0 : times[left];
        double middle = from / 2 + times[right] / 2;
        int found = Arrays.binarySearch(times, left + 1, right, middle);
        int at = Math.min(right - 1, found < 0 ? -found - 1 : found);
        if (at > left + 1 && middle - times[at - 1] < times[at] - middle) {
            at--;
        }
        double share = (times[at] - from) / (times[right] - from);
        gaps.add(new Step(left, at, right, share, Math.sqrt(share * (times[right] - times[at]))));
    }

    /** Writes standard paths, a column for each time, from as many columns of normals. */
    void build(double[][] z, double[][] w, int n) {
        for (int k = 0; k < steps.length; k++) {
            Step step = steps[k];
            double[] normals = z[k];
            double[] out = w[step.at()];
            double sd = step.sd();
            for (int i = 0; i < n; i++) {
                out[i] = sd * normals[i];
            }
            add(w, step.left(), 1 - step.share(), out, n);
            add(w, step.right(), step.share(), out, n);
        }
    }

    private static void add(double[][] w, int index, double weight, double[] out, int n) {
        if (index >= 0) {
            double[] known = w[index];
            for (int i = 0; i < n; i++) {
                out[i] += weight * known[i];
            }
        }
    }
}
