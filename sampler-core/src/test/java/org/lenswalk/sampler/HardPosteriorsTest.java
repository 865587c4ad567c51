package org.lenswalk.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lenswalk.model.Toys.flat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lenswalk.model.Model;
import org.lenswalk.model.ModelSpec;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.model.Toys;
import org.lenswalk.sampler.Curve.Offer;
import org.lenswalk.spi.Prior;

/** Holes, many nuisance parameters, angles and slow mixing. Tolerances are about four Monte Carlo errors. */
class HardPosteriorsTest {
    private static final ModelSpec WIDE = ModelSpec.EMPTY.withParameters(flat("a", -20, 20), flat("b", -50, 50));

    private final Recorder recorder = new Recorder();

    private static SamplerSettings toConvergence() {
        return Recorder.steps(20_000).with(SamplerSettings.SELF_START, true).with(SamplerSettings.RMINUS1_STOP, 0.01);
    }

    /** The stand-in is empty for 1.2 < b < 1.7, which holds 7% of the mass and lies between the probes of the tails. */
    @Test
    void aChainThatSticksInAHoleHasTheStandInRefitted() {
        // The hole opens after the self-start, as if its check had missed it.
        AtomicBoolean open = new AtomicBoolean();
        Curve theory = new Curve(x -> x, new Offer(r -> {
            if (open.get() && r[1] > 1.2 && r[1] < 1.7) {
                throw new IllegalArgumentException("a negative spectrum");
            }
            return r;
        }));
        Recorder opener = new Recorder() {
            @Override
            public void progress(Progress progress) {
                open.set(true);
            }
        };

        Result result = Sampler.run(theory.model(WIDE), toConvergence().with(SamplerSettings.ESS_STOP, 2000.0), opener);

        assertThat(opener.news).anyMatch(line -> line.contains("a place that the stand-in misses"));
        assertThat(result.converged()).isTrue();
        assertThat(opener.mean(v -> v.sampled().get(1) > 1.2 && v.sampled().get(1) < 1.7 ? 1 : 0))
                .isCloseTo(0.0705, within(0.03));
    }

    /** The likelihood takes a quarter of the time, and no polynomial follows its ln L: each n_i is half a unit normal. */
    @Test
    void aLikelihoodWithManyNuisanceParametersRunsInTheSubChainAndIsCounted() {
        List<String> names = IntStream.range(0, 13).mapToObj(i -> "n" + i).toList();
        ModelSpec spec = WIDE;
        for (String name : names) {
            spec = spec.withParameters(Toys.started(name, Prior.uniform(0, 10), Prior.uniform(0, 1), 0.5));
        }
        AtomicLong calls = new AtomicLong();
        Curve theory = new Curve(x -> x, Offer.FAITHFUL);
        Model model = theory.model(
                spec, new Toys.ToyLikelihood("wide", Toys.reading(17, names.toArray(String[]::new)), inputs -> {
                    calls.incrementAndGet();
                    return names.stream()
                            .mapToDouble(name -> -Math.pow(inputs.value(Toys.parameter(name)), 2) / 2)
                            .sum();
                }));

        Result result = Sampler.run(model, Recorder.steps(150).with(SamplerSettings.SELF_START, true), recorder);

        assertThat(model.calls()).containsEntry("wide", calls.get()).containsEntry("curve.solver", theory.calls.get());
        assertThat(calls.get()).isGreaterThan(10 * theory.calls.get());
        // Every other step moves the nuisance parameters alone.
        assertThat(result.progress().slowEvaluations() - recorder.reports.get(0).slowEvaluations())
                .isLessThan(4 * 150 * 2 / 3);
        assertThat(result.progress().mixing().orElseThrow().essMin()).isGreaterThan(theory.calls.get() / 4.0);
        assertThat(recorder.mean(v -> v.sampled().subList(2, 15).stream()
                        .mapToDouble(n -> n / 13)
                        .sum()))
                .isCloseTo(Math.sqrt(2 / Math.PI), within(0.035));
    }

    /** A von Mises density, exp(8 cos phi), whose peak is where the prior's ends meet: the mean of cos is I1(8) / I0(8). */
    @ParameterizedTest
    @ValueSource(strings = {"plain", "learned", "surrogate"})
    void anAngleCrossesTheEndsOfItsPrior(String moves) {
        ParameterSpec angle = ParameterSpec.of(
                "phi",
                new ParameterSpec.Sampled(
                        Prior.uniform(0, 2 * Math.PI),
                        Optional.empty(),
                        OptionalDouble.empty(),
                        OptionalDouble.of(0.3),
                        true));
        Model model = Toys.model(
                ModelSpec.EMPTY.withParameters(angle),
                new Toys.ToyLikelihood(
                        "ring",
                        Toys.reading(moves.equals("surrogate") ? 50 : 1, "phi"),
                        inputs -> 8 * Math.cos(inputs.value(Toys.parameter("phi")))));

        Result result =
                Sampler.run(model, toConvergence().with(SamplerSettings.SELF_START, !moves.equals("plain")), recorder);

        assertThat(result.converged()).isTrue();
        assertThat(result.progress().steps()).isLessThan(moves.equals("plain") ? 5000 : 1100);
        assertThat(recorder.warnings).isEmpty();
        assertThat(recorder.mean(v -> v.sampled().get(0) < Math.PI ? 1 : 0)).isCloseTo(0.5, within(0.06));
        assertThat(recorder.mean(v -> Math.cos(v.sampled().get(0)))).isCloseTo(0.93524, within(0.012));
    }

    /**
     * As in BAO with supernovae in w0-wa, 2% of the mass lies on a ridge that bends and narrows. The marginal of x is a unit
     * normal plus a constant for -7 < x < 0, which puts 0.0198 below -3. With the pilots' map alone these runs find half.
     */
    @Test
    void aThinRidgeThatThePilotChainsMissIsFollowedToItsEnd() {
        Model model = Toys.density(
                p -> {
                    double logWidth = 0.5 * Math.min(p[0], 0) - 1;
                    double pull = (p[1] - 8 * Math.tanh((p[0] + 1) / 5)) / Math.exp(logWidth);
                    return Math.log(Math.exp(-p[0] * p[0] / 2) + (p[0] < 0 ? 0.012 : 0)) - pull * pull / 2 - logWidth;
                },
                Toys.started("x", Prior.uniform(-7, 7), Prior.normal(0, 0.5), 1),
                Toys.started("y", Prior.uniform(-20, 20), Prior.normal(1.6, 0.5), 1));

        double mass = 0;
        for (long seed = 1; seed <= 4; seed++) {
            Recorder run = new Recorder();
            assertThat(Sampler.run(model, toConvergence().with(SamplerSettings.SEED, seed), run)
                            .converged())
                    .isTrue();
            mass += run.mean(v -> v.sampled().get(0) < -3 ? 1 : 0) / 4;
        }

        assertThat(mass).isCloseTo(0.0198, within(0.006));
    }

    @Test
    void theRowsOfASlowlyMixingChainAreThinned() {
        ParameterSpec[] parameters = IntStream.range(0, 12)
                .mapToObj(i -> Toys.started("p" + i, Prior.normal(0, 1), Prior.normal(0, 1), 1))
                .toArray(ParameterSpec[]::new);

        Result result = Sampler.run(
                Toys.density(x -> 0, parameters), Recorder.steps(30_000).with(SamplerSettings.CHAINS, 2), recorder);

        // Three moves in ten are accepted, so unthinned chains would have 9,000 rows each.
        assertThat(recorder.totalWeights()).containsOnly(30_000L);
        assertThat(recorder.chains.get(0)).hasSizeLessThan(4500);
        assertThat(result.progress().mixing().orElseThrow().essMin()).isGreaterThan(700);
        assertThat(recorder.mean(
                        v -> v.sampled().stream().mapToDouble(x -> x * x / 12).sum()))
                .isCloseTo(1, within(0.05));
    }
}
