package dev.croupier;

import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullUnmarked;

/** A range for each coordinate of a point. Any of them may be infinite. */
public final class Box {
    private static final int MAX_DIMENSIONS = 100_000;

    private final List<Support> ranges;

    private Box(List<Support> ranges) {
        this.ranges = ranges;
    }

    /** The product of up to 100,000 ranges. */
    @NullUnmarked
    public static Box of(Support... ranges) {
        Check.between("the number of ranges", Check.notNull("ranges", ranges).length, 1, MAX_DIMENSIONS);
        for (Support range : ranges) {
            Check.notNull("each range", range);
        }
        return new Box(List.of(ranges));
    }

    /** The same range in each of up to 100,000 coordinates. */
    @NullUnmarked
    public static Box cube(int dimension, Support range) {
        Check.between("dimension", dimension, 1, MAX_DIMENSIONS);
        return new Box(Collections.nCopies(dimension, Check.notNull("range", range)));
    }

    /** The ranges, coordinate by coordinate. */
    public List<Support> getRanges() {
        return ranges;
    }

    @Override
    public String toString() {
        return ranges.stream().map(Support::toString).collect(Collectors.joining(" x "));
    }
}
