package dev.croupier.internal.text;

/** The fixes for the usual slips, as sentences that end an error or a warning. None is certain, so each asks. */
public final class Slips {
    public static final String LOG_AS_DENSITY =
            "If the function is the log of the density, give it to logDensity in place of unnormalised";

    public static final String DENSITY_AS_LOG = "If a density was given where its log is wanted, take its log, or give"
            + " it to unnormalised in place of logDensity";

    public static final String FORGOTTEN_SUPPORT = "If the formula holds on only part of the range, give that part as"
            + " the support, such as positive, 0.0..1.0 or a box of such ranges";

    public static final String FORGOTTEN_RANGE =
            "If the integrand is meant for only part of the range, integrate over that part, such as positive";

    public static final String SIMULATION_AS_VARIABLES = "To have Sobol points or a proposal drive a simulation, state"
            + " what it draws as variables, as in normal(0.0, 1.0).repeated(n).expectation { z -> } or a model; or else"
            + " use crude(), or no method";

    private Slips() {}

    /** For a model whose variable was negative where the likelihood or a prior failed. */
    public static String negativeVariable(String name) {
        return "If a variable such as " + name + " cannot be negative, give it a prior that says so: halfNormal,"
                + " logNormal, a truncated one, or flat(positive)";
    }

    /** What follows the error for a value that no density may have. */
    public static String ofDensity(boolean negative, boolean unbounded) {
        return (negative ? ". " + LOG_AS_DENSITY : "") + (unbounded ? ". " + FORGOTTEN_SUPPORT : "");
    }
}
