package dev.croupier.internal.filter;

import dev.croupier.result.Warning;
import dev.croupier.result.Warning.Kind;

/** The texts of a filter's warnings. */
final class FilterWarnings {
    private static final String DEGENERACY_ADVICE =
            "Use more particles, a guided proposal, or a likelihood with heavier tails";

    private FilterWarnings() {}

    static Warning impossible(long step) {
        return new Warning(
                Kind.COLLAPSE,
                "the filter collapsed at step " + step + ": every particle had weight zero, so that observation was"
                        + " left out",
                "Check the observation. " + DEGENERACY_ADVICE);
    }

    static Warning collapsed(long step, double ess, int particles) {
        return new Warning(
                Kind.COLLAPSE,
                "the filter collapsed at step " + step + ", where " + particles + " particles were worth only "
                        + Math.round(ess),
                DEGENERACY_ADVICE);
    }

    static Warning lowEss(long step, String name) {
        return new Warning(
                Kind.FEW_ANCESTORS,
                "at step " + step + " the particles had \"" + name + "\" from too few ancestors to judge the error by",
                "Use more particles, or a transition that allows for jumps if the series has them");
    }

    static Warning tooFew(int particles) {
        return new Warning(
                Kind.TOO_FEW_DRAWS, particles + " particles are too few to judge the error by", "Use more particles");
    }

    static Warning fewAncestors(String name) {
        return new Warning(
                Kind.FEW_ANCESTORS,
                "the particles have \"" + name + "\" from too few ancestors to judge the error by",
                "Use more particles; a coordinate that moves little or never needs more, the longer the series");
    }

    static Warning dominated(String name) {
        return new Warning(
                Kind.HEAVY_VALUES,
                "a few related particles make up most of the error in \"" + name + "\", so it is larger than it looks",
                "Use more particles; if the state has heavy tails, the mean may not exist");
    }

    static Warning constant(String name) {
        return new Warning(
                Kind.NO_HITS,
                "every particle has the same \"" + name + "\", so they cannot show what else it might be",
                "Use more particles, unless it is known exactly");
    }

    static Warning outOfRange(String name) {
        return new Warning(
                Kind.OUT_OF_RANGE, "the variance of \"" + name + "\" is beyond the range of a double", "Rescale it");
    }
}
