package org.lenswalk.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lenswalk.model.Toys.flat;
import static org.lenswalk.model.Toys.parameter;
import static org.lenswalk.model.Toys.reading;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lenswalk.model.Toys.ToyLikelihood;
import org.lenswalk.model.Toys.ToyStage;
import org.lenswalk.spi.PointRejectedException;
import org.lenswalk.spi.Prior;

class CacheTest {
    private static final int NUISANCE = 0;
    private static final int SLOW = 1;
    private static final int FAST = 2;

    @Test
    void blocksFollowFromTheGraph() {
        List<Block> blocks = ThreeSpeeds.of(x -> 0).model.blocks();

        assertThat(blocks)
                .extracting(Block::parameters)
                .containsExactly(List.of("slow"), List.of("fast"), List.of("nuisance"));
        assertThat(blocks.get(1).components()).containsExactly("toy.power", "data");
        assertThat(blocks.get(0).costMs()).isCloseTo(52.2, within(0.01));
    }

    @Test
    void fastAndNuisanceMovesNeverReachTheSolver() {
        ThreeSpeeds toy = ThreeSpeeds.of(x -> -x[0] * x[1] * x[2]);
        Evaluation point = toy.model.evaluate(1, 1, 1);

        point.moveTo(with(point, SLOW, 2)); // tried and thrown away, like a rejected move
        for (int i = 2; i < 12; i++) {
            point = point.moveTo(with(point, FAST, i));
            point = point.moveTo(with(point, NUISANCE, i));
        }

        assertThat(point.chi2()).containsEntry("data", 2.0 * 11 * 11);
        assertThat(toy.solverCalls).hasValue(2);
        assertThat(toy.fastCalls).hasValue(12);
        assertThat(toy.likelihoodCalls).hasValue(22);
        assertThat(toy.model.calls())
                .containsExactly(Map.entry("toy.solver", 2L), Map.entry("toy.power", 12L), Map.entry("data", 22L));
    }

    @Property(tries = 50, seed = "1")
    void cachedEqualsFreshAfterAnyMoves(@ForAll long seed) {
        ModelSpec spec = ModelSpec.EMPTY
                .withParameters(flat("a", -1, 1), flat("logB", -1, 1), flat("c", -1, 1), ParameterSpec.derived("total"))
                .withParameters(ParameterSpec.of(
                        "b", new ParameterSpec.Computed(Formula.of(x -> Math.exp(x[0]), "logB"), true)))
                .withPriors(new PriorSpec(
                        "late", Formula.of(x -> Math.log(x[0] + x[1] + 1.2), "total", "c"), Source.NONE));
        Model model = new ThreeSpeeds(spec, List.of("a"), List.of("b"), List.of("c"), x -> {
                    if (x[0] * x[1] > 1) {
                        throw new PointRejectedException("too large", "");
                    }
                    return Math.sin(x[0] * x[1] + x[2]);
                })
                .model;
        Random random = new Random(seed);
        Evaluation current = model.evaluate(0, 0, 0);
        for (int move = 0; move < 100; move++) {
            double[] next = current.point();
            for (int i = 0; i < next.length; i++) {
                next[i] = random.nextInt(3) == 0 ? 2.2 * random.nextDouble() - 1.1 : next[i];
            }
            Evaluation cached = current.moveTo(next);
            Evaluation fresh = model.evaluate(next);

            assertThat(Double.valueOf(cached.logPosterior())).isEqualTo(Double.valueOf(fresh.logPosterior()));
            assertThat(cached.rejection()).isEqualTo(fresh.rejection());
            if (fresh.rejection().isEmpty()) {
                assertThat(cached.values()).isEqualTo(fresh.values());
                assertThat(cached.get(ThreeSpeeds.SPECTRA)).containsExactly(next[0], Math.exp(next[1]));
            }
            current = random.nextBoolean() ? cached : current;
        }
    }

    @Test
    void priorsAreCheckedAsEarlyAsTheyCanBe() {
        ModelSpec spec = ModelSpec.EMPTY
                .withParameters(flat("a", -9, 9))
                .withPriors(
                        new PriorSpec(
                                "late", Formula.of(x -> x[0] < 5 ? 0 : Double.NEGATIVE_INFINITY, "total"), Source.NONE),
                        new PriorSpec(
                                "early", Formula.of(x -> x[0] > 0 ? 0 : Double.NEGATIVE_INFINITY, "a"), Source.NONE));
        ThreeSpeeds toy = new ThreeSpeeds(spec, List.of("a"), List.of(), List.of(), x -> 0);

        assertThat(toy.model.evaluate(10).rejection().map(Rejection::component)).contains("a");
        assertThat(toy.model.evaluate(-1).rejection().map(Rejection::component)).contains("early");
        assertThat(toy.solverCalls).hasValue(0);
        assertThat(toy.model.evaluate(6).rejection().map(Rejection::kind)).contains(Rejection.Kind.PRIOR);
        assertThat(toy.solverCalls).hasValue(1);
        assertThat(toy.fastCalls).hasValue(0);
    }

    @Test
    void onePointGivesEveryPartOfThePosterior() {
        ModelSpec spec = ModelSpec.EMPTY
                .withParameters(
                        flat("a", 0, 4), ParameterSpec.sampled("b", Prior.normal(1, 2)), ParameterSpec.fixed("c", 5))
                .withParameters(ParameterSpec.of(
                        "twice", new ParameterSpec.Derived(Optional.of(Formula.of(x -> 2 * x[0], "total")), 0, 99)))
                .withPriors(new PriorSpec("tilt", Formula.of(x -> -x[0], "twice"), Source.NONE));
        Model model = new ThreeSpeeds(spec, List.of("a", "c"), List.of("b"), List.of(), x -> -x[0] * x[1] * x[2]).model;

        Evaluation point = model.evaluate(2, 3);

        double logPrior = -Math.log(4) - 0.5 - Math.log(2 * Math.sqrt(2 * Math.PI)) - 14;
        assertThat(point.chi2()).isEqualTo(Map.of("data", 60.0));
        assertThat(point.derived()).isEqualTo(Map.of("twice", 14.0));
        assertThat(point.logPrior()).isCloseTo(logPrior, within(1e-12));
        assertThat(point.logPosterior())
                .isCloseTo(logPrior - 30, within(1e-12))
                .isEqualTo(point.values().logPosterior());
        assertThat(model.priorNames()).containsExactly("0", "tilt");
        assertThat(model.referencePoint()).containsExactly(2, 1);
    }

    @Test
    void aLikelihoodOnADerivedValueIsAsSlowAsItsStageAndOtherStagesNeverRun() {
        Model model = Toys.model(
                ModelSpec.EMPTY.withParameters(flat("theta", 0, 2), ParameterSpec.fixed("ns", 1)),
                Toys.theory(
                        "toy",
                        new ToyStage(
                                "background",
                                reading(5, "theta").deriving(parameter("H0"), parameter("unasked")),
                                (in, out) -> {
                                    out.derive(parameter("H0"), 70 * in.value(parameter("theta")));
                                    out.derive(parameter("unasked"), Double.NaN);
                                }),
                        new ToyStage(
                                "spectra", reading(50, "theta", "ns", "tau").giving(ThreeSpeeds.SPECTRA), (in, out) -> {
                                    throw new AssertionError("not needed");
                                })),
                new ToyLikelihood("ladder", reading(0.01, "H0"), in -> -in.value(parameter("H0"))));

        assertThat(model.evaluate(1).chi2()).containsEntry("ladder", 140.0);
        assertThat(model.blocks().get(0).components()).containsExactly("toy.background", "ladder");
    }

    @Test
    void aFailureIsNeverMistakenForAZeroLikelihood() {
        Model model = Toys.density(x -> Math.log(x[0]), flat("a", -1, 1));

        assertThat(model.evaluate(0).rejection().map(Rejection::kind)).contains(Rejection.Kind.EXCLUDED);
        assertThat(model.evaluate(-0.5).rejection().map(Rejection::message))
                .contains("density: the result is NaN (at a=-0.5)");
        assertThatThrownBy(() -> model.evaluate(-0.5).chi2()).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aComponentIsHeldToItsSignature() {
        ModelSpec spec = ModelSpec.EMPTY.withParameters(flat("a", 0, 1));
        Model peeking = Toys.model(spec, new ToyLikelihood("peek", reading(1, "a"), in -> in.value(parameter("b"))));
        Model forgetful = Toys.model(
                spec.withParameters(ParameterSpec.derived("b")),
                Toys.theory("toy", new ToyStage("lazy", reading(1, "a").deriving(parameter("b")), (in, out) -> {})));

        assertThatThrownBy(() -> peeking.evaluate(0.5))
                .isInstanceOf(ComponentException.class)
                .hasMessageContainingAll("'peek' broke at a=0.5", "'b'", "signature");
        assertThatThrownBy(() -> forgetful.evaluate(0.5)).hasMessageContainingAll("'toy.lazy'", "did not give 'b'");
    }

    private static double[] with(Evaluation from, int coordinate, double value) {
        double[] point = from.point();
        point[coordinate] = value;
        return point;
    }
}
