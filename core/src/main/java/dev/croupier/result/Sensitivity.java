package dev.croupier.result;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.report.Csv;
import dev.croupier.internal.report.Export;
import dev.croupier.internal.report.SensitivityTable;
import dev.croupier.internal.sensitivity.SobolIndices;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The shares of an output's variance that its inputs account for (Sobol, 1993), at one report. Immutable; prints as a
 * table. An estimate may fall a little outside [0, 1], by its error.
 */
public final class Sensitivity {
    private final String output;
    private final List<String> inputs;
    private final Summary run;

    /** For Croupier's own use. */
    @Internal
    public Sensitivity(String output, List<String> inputs, Summary run) {
        this.output = output;
        this.inputs = inputs;
        this.run = run;
    }

    /** The output's name. */
    public String getOutput() {
        return output;
    }

    /** The inputs and groups, in order. Correlated variables are one input, named like {@code "a & b"}. */
    public List<String> getInputs() {
        return inputs;
    }

    /** Var E[Y | input] / Var Y: the share that would go, on average, if the input were known. */
    public Estimate firstOrder(String input) {
        return run.get(SobolIndices.firstOrder(Check.oneOf("input", input, inputs)));
    }

    /** E Var[Y | all else] / Var Y: the input's share with all its interactions. Near 0, the input can be fixed. */
    public Estimate total(String input) {
        return run.get(SobolIndices.total(Check.oneOf("input", input, inputs)));
    }

    /** The output's variance. */
    public Estimate getVariance() {
        return run.get(SobolIndices.VARIANCE);
    }

    /** Each input's two indices, named like {@code "first order of a"} and {@code "total of a"} for stop rules. */
    public List<Estimate> getEstimates() {
        return run.getEstimates().subList(0, 2 * inputs.size());
    }

    /** The seed that repeats the run. */
    public long getSeed() {
        return run.facts().seed();
    }

    /** How many times the model was evaluated: for each draw, twice more than there are inputs. */
    public long getEvaluations() {
        return run.getEvaluations();
    }

    /** Whether every index is reliable. */
    public boolean isReliable() {
        return run.isReliable();
    }

    /** The indices' warnings, each once. */
    public List<Warning> getWarnings() {
        return run.getWarnings();
    }

    /** Why the run stopped here, or {@link StopReason#RUNNING}. */
    public StopReason getStopReason() {
        return run.getStopReason();
    }

    /** A row for each index, in the columns of {@link Summary#toMap}. */
    public Map<String, List<Object>> toMap() {
        return Export.columns(getEstimates());
    }

    /** Writes {@link #toMap} as {@link Draws#writeCsv(Path)} does. */
    public void writeCsv(Path file) {
        Csv.write(toMap(), file);
    }

    /** {@link #writeCsv(Path)}, to the file of that name. */
    public void writeCsv(String file) {
        writeCsv(Path.of(Check.notNull("file", file)));
    }

    /** The indices as JSON, in the versioned format that the manual lays out. */
    public String toJson() {
        return Export.json(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sensitivity that && output.equals(that.output) && run.equals(that.run);
    }

    @Override
    public int hashCode() {
        return 31 * output.hashCode() + run.hashCode();
    }

    @Override
    public String toString() {
        return SensitivityTable.of(this, run.facts());
    }
}
