package dev.croupier.benchmarks.family;

import dev.croupier.Methods;
import java.util.List;

/** The other families' problems, by {@code tempering()}. A small budget is flagged by design, so none is ordinary. */
final class TemperingFamilies {
    static final List<Family> ALL = List.of(
            tempered("densities", DensityFamilies.ALL),
            tempered("posteriors", PosteriorFamilies.ALL),
            tempered("events", EventFamilies.ALL),
            tempered(
                    "integrals",
                    IntegralFamilies.ALL.stream()
                            .filter(family -> !family.name().equals("named methods"))
                            .toList()));

    private TemperingFamilies() {}

    private static Family tempered(String name, List<Family> sources) {
        List<String> names = sources.stream().map(Family::name).toList();
        return Family.hostile(
                "tempered " + name,
                5e5,
                c -> sources.get(names.indexOf(c.pick(names.toArray(String[]::new))))
                        .generate(c)
                        .using(Methods.tempering()));
    }
}
