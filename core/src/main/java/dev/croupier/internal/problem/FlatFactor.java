package dev.croupier.internal.problem;

import dev.croupier.distribution.Support;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.run.Batch;
import java.util.List;

/** One coordinate with density 1 over a range. */
record FlatFactor(Support range) implements Factor {
    @Override
    public int dimension(Space space) {
        return space == Space.PRIOR ? 0 : 1;
    }

    @Override
    public boolean canBeDrawn() {
        return range.isBounded();
    }

    @Override
    public DensityKind densityKind() {
        return DensityKind.NORMALISED;
    }

    @Override
    public List<Support> supports() {
        return List.of(range);
    }

    @Override
    public boolean isDiscrete(int coordinate) {
        return false;
    }

    @Override
    public boolean isInvertible() {
        return true;
    }

    @Override
    public double invert(Space space, double x) {
        return space == Space.CUBE ? (x - range.getLower()) / width() : link().invert(x);
    }

    /** A half-line that starts far from 0 is taken to have features of about that size. */
    private Link link() {
        double end = Math.min(Math.abs(range.getLower()), Math.abs(range.getUpper()));
        boolean halfLine = !range.isBounded() && Double.isFinite(end);
        return new Link(range, halfLine ? Scalars.log(Math.max(1, end)) / 2 : 0, 1);
    }

    private double width() {
        return range.getUpper() - range.getLower();
    }

    @Override
    public Mapper open(Wiring wiring) {
        double[] x = wiring.x()[0];
        Link link = link();
        return switch (wiring.space()) {
            case PRIOR ->
                batch -> {
                    batch.random().fillUniform(x, 0, batch.size());
                    stretch(x, x, link, batch);
                };
            case CUBE -> batch -> stretch(wiring.input()[0], x, link, batch);
            case FREE -> batch -> link.map(wiring.input()[0], x, batch);
            case POINT -> range.equals(Support.real()) ? batch -> {} : batch -> dropOutside(x, batch);
        };
    }

    private void stretch(double[] u, double[] x, Link link, Batch batch) {
        double lower = range.getLower();
        double width = width();
        for (int i = 0, n = batch.size(); i < n; i++) {
            x[i] = lower + width * u[i];
        }
        link.keepInside(x, batch.size());
        batch.multiply(Scalars.log(width));
    }

    private void dropOutside(double[] x, Batch batch) {
        double[] logWeights = batch.logWeights();
        for (int i = 0, n = batch.size(); i < n; i++) {
            if (!range.contains(x[i])) {
                logWeights[i] = Double.NEGATIVE_INFINITY;
            }
        }
    }
}
