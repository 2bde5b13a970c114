package dev.croupier.internal.density;

import dev.croupier.internal.kernel.Search;
import java.util.function.DoubleUnaryOperator;

/** A local maximum of a logarithm. A sharp one, such as a pole or the top of a jump, is not level at any scale. */
public record LocalMaximum(double x, double log, boolean sharp) {
    /** Narrows the bracket round point {@code i} until the function varies by less than {@code level} across it. */
    public static LocalMaximum climb(LogGrid profile, int i, double level, DoubleUnaryOperator function) {
        double left = profile.x()[i - 1];
        double best = profile.x()[i];
        double right = profile.x()[i + 1];
        double atLeft = profile.log()[i - 1];
        double atBest = profile.log()[i];
        double atRight = profile.log()[i + 1];
        while (!(atBest - Math.min(atLeft, atRight) <= level)) {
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
