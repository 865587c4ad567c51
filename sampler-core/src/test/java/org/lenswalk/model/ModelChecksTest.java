package org.lenswalk.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lenswalk.model.ThreeSpeeds.SPECTRA;
import static org.lenswalk.model.ThreeSpeeds.TRANSFERS;
import static org.lenswalk.model.Toys.flat;
import static org.lenswalk.model.Toys.parameter;
import static org.lenswalk.model.Toys.reading;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lenswalk.model.ParameterSpec.Computed;
import org.lenswalk.model.ParameterSpec.Fixed;
import org.lenswalk.model.ParameterSpec.Role;
import org.lenswalk.model.Toys.ToyLikelihood;
import org.lenswalk.model.Toys.ToyStage;
import org.lenswalk.model.Toys.ToyTheory;
import org.lenswalk.spi.InputException;
import org.lenswalk.spi.Likelihood;
import org.lenswalk.spi.Option;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Prior;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Signature;
import org.lenswalk.spi.Term;
import org.lenswalk.spi.Theory;

class ModelChecksTest {
    private static final Source LINE_7 = new Source("run.yaml", 7);
    private static final Option<Integer> LMAX = Option.integer("lmax", "", 100, 2, 500);
    private static final Parameter CALIBRATION =
            Parameter.named("A_planck", "y").sampledFrom(Prior.normal(1, 0.5)).alsoCalled("calPlanck");
    private static final Likelihood READS_OMBH2 =
            likelihood("data", Signature.costingMs(1).reading(parameter("ombh2").alsoCalled("baryons")));

    @Test
    void unknownPluginsAndOptionsGetTheirLineAndTheNearestName() {
        Plugins plugins = Plugins.of(new ToyTheory(
                "lensed", List.of(), List.of(LMAX, Option.flag("tensors", "", false)), (setup, demand) -> List.of()));

        refused(
                () -> Model.build(ModelSpec.EMPTY.withTheories(new PluginSpec("lensd", Map.of(), LINE_7)), plugins),
                "run.yaml:7",
                "Did you mean 'lensed'?");
        refused(() -> Model.build(lensedWith("l_max", 30), plugins), "run.yaml:7", "Did you mean 'lmax'?");
        refused(() -> Model.build(lensedWith("lmax", "many"), plugins), "run.yaml:7", "whole number");
        refused(
                () -> Model.build(lensedWith("lmax", 3).withTheories(PluginSpec.named("lensed")), plugins),
                "chosen twice");
        assertThat(Model.build(lensedWith("lmax", 30), plugins)
                        .theories()
                        .get(0)
                        .options())
                .containsExactly(
                        Map.entry("lmax", new Setting(30, LINE_7)),
                        Map.entry("tensors", new Setting(false, Source.NONE)));
    }

    @Test
    void aMistypedParameterIsBlamedRatherThanTheOneThatItLeavesMissing() {
        refused(
                () -> Toys.model(with("ombh", new Fixed(1)), READS_OMBH2),
                "run.yaml:7: Nothing reads",
                "Did you mean 'ombh2'?");
        refused(() -> Toys.model(with("baryons", new Fixed(1)), READS_OMBH2), "Did you mean 'ombh2'?");
        refused(() -> Toys.model(ModelSpec.EMPTY, READS_OMBH2), "run.yaml:2: 'data' needs the parameter 'ombh2'");
        refused(
                () -> Toys.model(with("ombh2", ParameterSpec.derived("").role()), READS_OMBH2),
                "run.yaml:7: 'data' needs");
    }

    @Test
    void onlyInputsCountAsGiven() {
        Theory theory = new ToyTheory("toy", List.of(), List.of(), (setup, demand) -> {
            if (!setup.isGiven(parameter("H0"))) {
                throw new InputException("Give H0.");
            }
            return List.of();
        });

        refused(() -> Toys.model(with("H0", ParameterSpec.derived("").role()), theory), "run.yaml:2: Give H0.");
        refused(() -> Toys.model(with("h0", new Fixed(70)), theory), "run.yaml:7", "Did you mean 'H0'?");
    }

    @Test
    void inputsThatWouldBeIgnoredOrContradictedAreRefused() {
        Theory theory = Toys.theory(
                "toy",
                new ToyStage("background", reading(1, "a").deriving(parameter("ombh2")), (in, out) -> {}),
                new ToyStage("unneeded", reading(1, "ns").giving(SPECTRA), (in, out) -> {}));
        ParameterSpec a = flat("a", 0, 1);
        ParameterSpec dropped = new ParameterSpec("ombh2", new Fixed(1), "", List.of(), true, LINE_7);

        refused(
                () -> Toys.model(with("ns", a.role()).withParameters(a), theory, READS_OMBH2),
                "Nothing reads the parameter 'ns'");
        refused(
                () -> Toys.model(
                        with("ombh2", a.role())
                                .withParameters(a)
                                .withPriors(new PriorSpec("p", Formula.of(x -> 0, "ombh2"), LINE_7))
                                .withNeeds(TRANSFERS.whole()),
                        Toys.theory(
                                "toy",
                                new ToyStage(
                                        "all",
                                        reading(1, "a").giving(TRANSFERS).deriving(parameter("ombh2")),
                                        (in, out) -> {}))),
                "run.yaml:7: 'ombh2' is derived by 'toy.all'");
        refused(
                () -> Toys.model(ModelSpec.EMPTY.withParameters(dropped), READS_OMBH2),
                "is dropped, but 'data' reads it");
        refused(
                () -> Toys.model(with("ombh3", ParameterSpec.derived("").role()), theory),
                "no component derives it",
                "'ombh2'?");
        refused(
                () -> Toys.model(
                        with("b", new Computed(Formula.of(x -> 0, "ombh2"), true))
                                .withParameters(a),
                        theory),
                "under 'derived'");
        refused(
                () -> Toys.model(
                        with("ombh2", new Computed(Formula.of(x -> 0, "A"), true))
                                .withParameters(a),
                        READS_OMBH2),
                "run.yaml:7",
                "reads 'A'",
                "Did you mean 'a'?");
    }

    @Test
    void unusableEntriesAreRefused() {
        Prior unit = Prior.uniform(0, 1);
        OptionalDouble none = OptionalDouble.empty();

        refused(() -> Toys.model(with("a b", new Fixed(1))), "without spaces");
        refused(() -> Toys.model(with("a", new Fixed(Double.NaN))), "finite");
        refused(() -> Toys.model(with("a", new Fixed(1)).withParameters(flat("a", 0, 1))), "already a parameter 'a'");
        refused(
                () -> Toys.model(
                        with("a", new ParameterSpec.Sampled(unit, Optional.empty(), OptionalDouble.of(2), none))),
                "inside its prior");
        refused(
                () -> Toys.model(with(
                        "a", Toys.started("", unit, Prior.normal(5, 0.1), 1).role())),
                "inside its prior");
        refused(() -> Toys.model(with("a", Toys.started("", unit, unit, 0).role())), "positive width");
    }

    @Test
    void missingOrAmbiguousProductsAndCyclesAreRefused() {
        Likelihood data = likelihood("data", Signature.costingMs(1).needing(SPECTRA.whole()));
        ToyStage forth = new ToyStage(
                "forth", Signature.costingMs(1).needing(TRANSFERS.whole()).giving(SPECTRA), (in, out) -> {});
        ToyStage back = new ToyStage(
                "back", Signature.costingMs(1).needing(SPECTRA.whole()).giving(TRANSFERS), (in, out) -> {});
        ModelSpec noTheory = ModelSpec.EMPTY.withLikelihoods(new PluginSpec("data", Map.of(), LINE_7));
        ModelSpec loop = with("a", new Computed(Formula.of(x -> 0, "b"), true))
                .withParameters(ParameterSpec.of("b", new Computed(Formula.of(x -> 0, "a"), true)));

        refused(
                () -> Model.build(noTheory, Plugins.of(data, Toys.theory("lensed", forth))),
                "run.yaml:7",
                "needs 'spectra'",
                "theory 'lensed'");
        refused(
                () -> Toys.model(ModelSpec.EMPTY, data, Toys.theory("one", forth), Toys.theory("two", forth)),
                "Both 'one.forth' and 'two.forth'");
        refused(
                () -> Toys.model(ModelSpec.EMPTY, data, Toys.theory("one", forth), Toys.theory("two", back)),
                "cycle",
                "one.forth",
                "two.back");
        refused(() -> Toys.model(loop), "cycle: parameter 'a' needs parameter 'b' needs parameter 'a'");
    }

    @Test
    void theLargestDemandPassesFromTheoryToTheory() {
        List<Double> asked = new ArrayList<>();
        Theory upstream = new ToyTheory("upstream", List.of(TRANSFERS), List.of(), (setup, demand) -> {
            demand.forEach(need -> asked.add(need.reach()));
            return demand.isEmpty()
                    ? List.of()
                    : List.of(new ToyStage(
                            "solve",
                            Signature.costingMs(1).giving(TRANSFERS),
                            (in, out) -> out.put(
                                    TRANSFERS, new double[] {demand.get(0).reach()})));
        });
        Theory downstream = new ToyTheory(
                "downstream",
                List.of(SPECTRA),
                List.of(),
                (setup, demand) -> List.of(new ToyStage(
                        "project",
                        Signature.costingMs(1)
                                .needing(TRANSFERS.upTo(demand.get(0).reach() + 1))
                                .giving(SPECTRA),
                        (in, out) -> out.put(SPECTRA, in.get(TRANSFERS)))));

        Model model = Toys.model(ModelSpec.EMPTY.withNeeds(SPECTRA.upTo(30), SPECTRA.upTo(20)), upstream, downstream);

        assertThat(model.evaluate().get(SPECTRA)).containsExactly(31);
        assertThat(asked).containsExactly(31.0);
    }

    @Test
    void aSharedDefaultPriorCountsOnceAndYieldsToTheRun() {
        Likelihood high = likelihood("high", Signature.costingMs(1).reading(CALIBRATION));
        Likelihood low = likelihood(
                "low",
                Signature.costingMs(1).reading(CALIBRATION, parameter("mnu").fixedAt(0.06)));
        Likelihood other = likelihood("other", Signature.costingMs(1).reading(CALIBRATION.fixedAt(1)));

        Model model = Toys.model(ModelSpec.EMPTY, high, low);

        assertThat(model.evaluate(1).logPrior()).isCloseTo(-Math.log(0.5 * Math.sqrt(2 * Math.PI)), within(1e-12));
        assertThat(model.parameters()).extracting(ParameterSpec::name).containsExactly("A_planck", "mnu");
        assertThat(model.sampled().get(0).renames()).containsExactly("calPlanck");
        assertThat(Toys.model(with("A_planck", ParameterSpec.derived("").role()), high)
                        .sampled())
                .hasSize(1);
        assertThat(Toys.model(with("A_planck", new Fixed(1)), high, other)
                        .evaluate()
                        .logPrior())
                .isZero();
        refused(() -> Toys.model(ModelSpec.EMPTY, high, other), "different defaults for 'A_planck'");
    }

    /** Found only through the class loader that the test makes. */
    public static final class Discovered implements Likelihood {
        @Override
        public String name() {
            return "discovered";
        }

        @Override
        public Term term(Setup setup) {
            return Term.of(Signature.costingMs(1), inputs -> -21);
        }
    }

    @Test
    void pluginsAreFoundThroughAClassLoader(@TempDir Path folder) throws IOException {
        Path services =
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(Likelihood.class.getName());
        Files.writeString(services, Discovered.class.getName());
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Model model = Model.build(
                    ModelSpec.EMPTY.withLikelihoods(PluginSpec.named("discovered")), Plugins.discover(loader));
            assertThat(model.evaluate().chi2()).containsEntry("discovered", 42.0);

            Files.writeString(services, "org.example.Absent");
            refused(() -> Plugins.discover(loader), "org.example.Absent", "remove its jar");
        }
    }

    private static Likelihood likelihood(String name, Signature signature) {
        return new ToyLikelihood(name, signature, inputs -> 0);
    }

    private static ModelSpec lensedWith(String key, Object value) {
        return ModelSpec.EMPTY.withTheories(
                new PluginSpec("lensed", Map.of(key, new Setting(value, LINE_7)), Source.NONE));
    }

    private static ModelSpec with(String name, Role role) {
        return ModelSpec.EMPTY.withParameters(new ParameterSpec(name, role, "", List.of(), false, LINE_7));
    }

    private static void refused(ThrowingCallable build, String... phrases) {
        assertThatThrownBy(build).isInstanceOf(InputException.class).hasMessageContainingAll(phrases);
    }
}
