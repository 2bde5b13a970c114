package dev.croupier.internal.diagnostics;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;

/** What one stage of a warm-up spent, and what it found. */
public record StageReport(String stage, long evaluations, String finding) {
    public void write(Writer out) {
        out.text(stage).whole(evaluations).text(finding);
    }

    public static StageReport read(Reader in) {
        return new StageReport(in.text(), in.whole(), in.text());
    }
}
