package dev.croupier;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final String ROOT = "dev.croupier";

    /** From the top down, below the entry points: a package may use its own layer and those after it. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("sequence"),
            List.of("method"),
            List.of("problem"),
            List.of("engine"),
            List.of("result"),
            List.of("statistics", "sampler"),
            List.of("distribution"),
            List.of("random"),
            List.of("kernel", "function"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(ROOT);

    @Test
    void everyPackageHasALayerAndDependsOnlyDownwards() {
        LayeredArchitecture architecture = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .withOptionalLayers(true)
                .layer(ROOT)
                .definedBy(ROOT)
                .whereLayer(ROOT)
                .mayNotBeAccessedByAnyLayer();
        List<String> above = new ArrayList<>(List.of(ROOT));
        for (List<String> layer : LAYERS) {
            String name = String.join(", ", layer);
            architecture = architecture
                    .layer(name)
                    .definedBy(layer.stream().map(p -> ROOT + "." + p + "..").toArray(String[]::new))
                    .whereLayer(name)
                    .mayOnlyBeAccessedByLayers(above.toArray(String[]::new));
            above.add(name);
        }
        architecture.ensureAllClassesAreContainedInArchitecture().check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
    }
}
