package dev.croupier;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final int MAX_CLASSES = 35;

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.croupier");

    /** The one bridge: a facade of the API hands its work to internal packages, which may name the API's types. */
    @Test
    void packagesFormNoCycleButThroughTheFacades() {
        slices().matching("dev.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        describe("a facade", type -> !type.getPackageName().contains(".internal")),
                        resideInAPackage("..internal.."))
                .check(CLASSES);
    }

    @Test
    void noPackageIsCrowded() {
        var sizes = CLASSES.stream()
                // The catalogue of named distributions is one flat list to its users, and the released ones cannot
                // move.
                .filter(type -> !type.getPackageName().equals("dev.croupier.distribution"))
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().contains("-"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(sizes).allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(MAX_CLASSES));
    }
}
