package dev.croupier.internal.adapt;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.Source;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A change to the plan that a warm-up chose, as data that a checkpoint can hold. */
public interface Amendment extends Serializable {
    Plan amend(Plan plan);

    /** Writes its kind, and then its fields. */
    void write(Writer out);

    static Amendment read(Reader in) {
        String kind = in.text();
        return switch (kind) {
            case "warning" -> new Caveat(new Warning(kindCalled(in.text()), in.text(), in.text()));
            case "faults" -> new ExcusedFaults(FaultTally.read(in), in.real());
            case UnseenValueAllowance.KIND -> UnseenValueAllowance.read(in);
            default -> throw new IndexOutOfBoundsException("no amendment is called " + kind);
        };
    }

    private static Warning.Kind kindCalled(String name) {
        return Arrays.stream(Warning.Kind.values())
                .filter(kind -> kind.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IndexOutOfBoundsException("no warning is called " + name));
    }

    /** A warning that no number of draws will lift. */
    record Caveat(Warning warning) implements Amendment {
        /** For a rare event, with too few draws to have looked for all of its regions. */
        public static final Caveat HURRIED = new Caveat(new Warning(
                Warning.Kind.POOR_WARM_UP,
                "the warm-up was too short to look for every region of the event",
                "Start again with a budget of 2,000 evaluations or more"));

        @Override
        public Plan amend(Plan plan) {
            return plan.withWarnings(List.of(warning));
        }

        @Override
        public void write(Writer out) {
            out.text("warning")
                    .text(warning.getKind().name())
                    .text(warning.getCause())
                    .text(warning.getRemedy());
        }
    }

    /**
     * The warm-up met faults, and found that they hold at most that share of the mass. The main run gives its own no
     * weight either, and warns once the error is small enough for that share to matter.
     */
    record ExcusedFaults(FaultTally faults, double share) implements Amendment {
        @Override
        public Plan amend(Plan plan) {
            Source strict = plan.source();
            Source lenient = workspace -> {
                Source.Filler filler = strict.open(workspace);
                return batch -> {
                    batch.excuseAllFaults();
                    filler.fill(batch);
                };
            };
            return plan.drawingFrom(lenient, plan.description())
                    .reviewed((quantity, estimate, sums) ->
                            faults.judge(estimate, share, quantity.hasUnitScale(), (double) sums.count()));
        }

        @Override
        public void write(Writer out) {
            faults.write(out.text("faults"));
            out.real(share);
        }
    }
}
