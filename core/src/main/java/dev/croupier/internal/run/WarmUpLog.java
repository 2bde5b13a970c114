package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.WarmUpDecisions;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.diagnostics.SolverTally;
import dev.croupier.internal.diagnostics.StageReport;
import java.util.List;
import java.util.stream.Stream;

/** What a warm-up has to tell: a report from each stage, and the faults that it excused. */
record WarmUpLog(List<StageReport> stages, FaultTally faults) {
    static final WarmUpLog EMPTY = new WarmUpLog(List.of(), FaultTally.NONE);

    private static final String NAME = "log";

    WarmUpLog plus(StageReport report) {
        return new WarmUpLog(Stream.concat(stages.stream(), Stream.of(report)).toList(), faults);
    }

    WarmUpLog plus(FaultTally more) {
        return new WarmUpLog(stages, faults.plus(more));
    }

    void keepIn(WarmUpDecisions decisions) {
        Writer out = new Writer().list(stages, StageReport::write);
        faults.write(out);
        decisions.put(NAME, out.toBytes());
    }

    static WarmUpLog keptIn(WarmUpDecisions decisions) {
        byte[] kept = decisions.get(NAME);
        SolverTally solvers = GatheringExecutor.tallyIn(decisions);
        if (kept == null) {
            return new WarmUpLog(List.of(), FaultTally.NONE.with(solvers));
        }
        Reader in = new Reader(kept);
        return new WarmUpLog(in.list(StageReport::read), FaultTally.read(in).with(solvers));
    }
}
