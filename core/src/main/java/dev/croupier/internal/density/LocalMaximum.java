package dev.croupier.internal.density;

import dev.croupier.internal.kernel.Search;
import java.util.function.DoubleUnaryOperator;

/** A local maximum of a log. It is sharp if no bracket makes the log nearly constant, as at a pole or a jump. */
public record LocalMaximum(double x, double log, boolean sharp) {
    /** Narrows the bracket round point {@code i} until the function varies by less than {@code tolerance} across it. */
    public static LocalMaximum refine(LogGrid grid, int i, double tolerance, DoubleUnaryOperator function) {
        double left = grid.x()[i - 1];
        double best = grid.x()[i];
        double right = grid.x()[i + 1];
        double atLeft = grid.log()[i - 1];
        double atBest = grid.log()[i];
        double atRight = grid.log()[i + 1];
        while (!(atBest - Math.min(atLeft, atRight) <= tolerance)) {
            double below = Search.middle(left, best);
            double above = Search.middle(best, right);
            boolean roomBelow = below > left && below < best;
            boolean roomAbove = above > best && above < right;
            if (!roomBelow && !roomAbove) {
                return new LocalMaximum(best, atBest, true);
            }
            boolean goBelow = roomBelow && (!roomAbove || best - left > right - best);
            double x = goBelow ? below : above;
            double value = function.applyAsDouble(x);
            if (value > atBest) {
                if (goBelow) {
                    right = best;
                    atRight = atBest;
                } else {
                    left = best;
                    atLeft = atBest;
                }
                best = x;
                atBest = value;
            } else if (goBelow) {
                left = x;
                atLeft = value;
            } else {
                right = x;
                atRight = value;
            }
        }
        return new LocalMaximum(best, atBest, false);
    }
}
