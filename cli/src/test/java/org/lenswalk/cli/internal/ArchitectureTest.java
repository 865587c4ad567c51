package org.lenswalk.cli.internal;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> PHYSICS_MAY_USE = List.of("sampler-core", "cmb-api", "numerics");
    private static final Map<String, List<String>> MAY_USE = Map.ofEntries(
            Map.entry("sampler-core", List.of()),
            Map.entry("numerics", List.of()),
            Map.entry("report", List.of("sampler-core", "chains-config", "plots")),
            Map.entry("plots", List.of()),
            Map.entry("cmb-api", List.of("sampler-core")),
            Map.entry("chains-config", List.of("sampler-core")),
            Map.entry("studies", List.of("sampler-core", "cmb-api", "numerics", "lensing-plugin", "plots")),
            Map.entry("python-bridge", List.of("sampler-core", "cmb-api", "chains-config")),
            Map.entry("mpi", List.of("sampler-core", "chains-config")),
            Map.entry("boltzmann", PHYSICS_MAY_USE),
            Map.entry("lensing-plugin", PHYSICS_MAY_USE),
            Map.entry("likelihoods", PHYSICS_MAY_USE));

    /** A class comes from a module's target folder or, in a build of cli alone, from its installed jar. */
    private static final Pattern MODULE =
            Pattern.compile("/([^/]+)/(target/classes/|target/[^/]+\\.jar!|\\d[^/]*/[^/]+\\.jar!)");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.lenswalk");

    private static String moduleOf(JavaClass type) {
        Matcher uri = MODULE.matcher(
                type.getSource().map(source -> source.getUri().toString()).orElse(""));
        return type.getName().startsWith("org.lenswalk.") && uri.find() ? uri.group(1) : "";
    }

    private static DescribedPredicate<JavaClass> in(String module) {
        return describe("are in " + module, type -> moduleOf(type).equals(module));
    }

    @Test
    void everyClassIsInAModuleWithARule() {
        assertThat(CLASSES.stream().map(ArchitectureTest::moduleOf).distinct())
                .containsAll(MAY_USE.keySet())
                .allMatch(module -> MAY_USE.containsKey(module)
                        || List.of("cli", "test-support").contains(module));
    }

    @Test
    void dependenciesPointOneWay() {
        MAY_USE.forEach((module, allowed) -> noClasses()
                .that(in(module))
                .should()
                .dependOnClassesThat(describe("are in a module other than " + allowed, type -> {
                    String other = moduleOf(type);
                    return !other.isEmpty() && !other.equals(module) && !allowed.contains(other);
                }))
                .check(CLASSES));
    }

    @Test
    void theCommandLineMeetsPhysicsOnlyThroughPublicTypes() {
        noClasses()
                .that(in("cli"))
                .should()
                .dependOnClassesThat(in("boltzmann")
                        .or(in("lensing-plugin"))
                        .or(in("likelihoods"))
                        .and(JavaClass.Predicates.resideInAPackage("..internal.."))
                        .and(JavaClass.Predicates.resideOutsideOfPackage("..spectrumfile..")))
                .check(CLASSES);
    }

    @Test
    void lambdasCanReachNoClassFileOrProcess() {
        noClasses()
                .that()
                .resideInAPackage("org.lenswalk.expression..")
                .should()
                .dependOnClassesThat(
                        describe(
                                "are not for text, collections or numbers",
                                type -> !type.getBaseComponentType()
                                        .getName()
                                        .matches(
                                                "[a-z]+|java\\.lang\\.(Object|Record|Enum|Math|String(Builder)?|Character|CharSequence|Double|Integer|Boolean|Runnable|IllegalArgumentException)"
                                                        + "|java\\.util\\.(\\w*(List|Map|Set)|Collection|Arrays|Objects|Optional\\w*|Iterator|Locale|(function|stream|regex)\\..*)"
                                                        + "|org\\.apache\\.commons\\.math3\\..*|org\\.jspecify\\..*"
                                                        + "|org\\.lenswalk\\.(expression\\..*|model\\.Formula|spi\\.InputException|text\\.internal\\.Spelling)")))
                .check(CLASSES);
    }

    @Test
    void theSamplerDoesNoFileInputOrOutput() {
        noClasses()
                .that(in("sampler-core"))
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(nio\\.(file|channels)\\..*|net\\..*|io\\.(File.*|RandomAccessFile|Print.*))")
                .check(CLASSES);
    }
}
