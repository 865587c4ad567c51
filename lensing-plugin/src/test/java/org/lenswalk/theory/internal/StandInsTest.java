package org.lenswalk.theory.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lenswalk.cmb.Cmb;
import org.lenswalk.cmb.Spectrum;
import org.lenswalk.mcmc.internal.Periods;
import org.lenswalk.model.Model;
import org.lenswalk.model.ModelSpec;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.model.PluginSpec;
import org.lenswalk.model.Plugins;
import org.lenswalk.spi.Inputs;
import org.lenswalk.spi.Likelihood;
import org.lenswalk.spi.Need;
import org.lenswalk.spi.Prior;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Signature;
import org.lenswalk.spi.Term;
import org.lenswalk.surrogate.internal.CheapModels;
import org.lenswalk.surrogate.internal.Polynomial;
import org.lenswalk.surrogate.internal.TrainingSet;
import org.lenswalk.theory.LensedTheory;

class StandInsTest {
    /** A likelihood whose ln L is one number that it reads from a product. */
    record Reader(Need need, ToDoubleFunction<Inputs> number) implements Likelihood {
        @Override
        public String name() {
            return "reader";
        }

        @Override
        public Term term(Setup setup) {
            return Term.of(Signature.costingMs(0.01).needing(need), number);
        }
    }

    static Stream<Reader> readers() {
        return Stream.of(
                new Reader(Cmb.LENSED.upTo(300), in -> in.get(Cmb.LENSED).dl(Spectrum.TE, 300)),
                new Reader(
                        Cmb.LENSED_SCALAR.upTo(300),
                        in -> in.get(Cmb.LENSED_SCALAR).dl(Spectrum.PP, 20)),
                new Reader(
                        Cmb.UNLENSED_SCALAR.upTo(300),
                        in -> in.get(Cmb.UNLENSED_SCALAR).dl(Spectrum.EP, 9)),
                new Reader(Cmb.GROWTH.whole(), in -> in.get(Cmb.GROWTH).fSigma8(0.38)),
                new Reader(Cmb.GROWTH.whole(), in -> in.get(Cmb.GROWTH).sigma8(1.48)),
                new Reader(
                        Cmb.MATTER_VARIANCE.upTo(5),
                        in -> in.get(Cmb.MATTER_VARIANCE).coldSigma(500, 0.7)),
                new Reader(Cmb.COLD_POWER.upTo(2), in -> in.get(Cmb.COLD_POWER).linearMpc3(0.3, 2)),
                new Reader(Cmb.WEYL_POWER.upTo(2), in -> in.get(Cmb.WEYL_POWER).nonLinearMpc3(0.3, 2)),
                new Reader(Cmb.TENSOR.upTo(100), in -> in.get(Cmb.TENSOR).dl(Spectrum.BB, 80)),
                new Reader(Cmb.DISTANCES.whole(), in -> in.get(Cmb.DISTANCES).comovingDistanceMpc(0.013)),
                new Reader(Cmb.DISTANCES.whole(), in -> in.get(Cmb.DISTANCES).hubbleKmSMpc(2.33)),
                new Reader(Cmb.DISTANCES.whole(), in -> in.get(Cmb.DISTANCES).dragHorizonMpc()),
                new Reader(
                        Cmb.MATTER_POWER.upTo(2), in -> in.get(Cmb.MATTER_POWER).linearMpc3(0.031, 0.57)),
                new Reader(
                        Cmb.MATTER_POWER.upTo(2), in -> in.get(Cmb.MATTER_POWER).nonLinearMpc3(1.7, 0.1)));
    }

    /** A quadratic in ln L, which is what a product with no stand-in gets, would have three terms. */
    @ParameterizedTest
    @MethodSource("readers")
    void aLinearFitPredictsEachProductWithoutTheSolver(Reader reader) {
        ToySolver solver = new ToySolver();
        ModelSpec spec = ModelSpec.EMPTY
                .withTheories(PluginSpec.named("lensed"))
                .withLikelihoods(PluginSpec.named("reader"))
                .withParameters(
                        ParameterSpec.sampled("omch2", Prior.uniform(0, 1)),
                        ParameterSpec.fixed("ombh2", 0.022),
                        ParameterSpec.fixed("H0", 67),
                        ParameterSpec.fixed("tau", 0.05),
                        ParameterSpec.fixed("As", 2e-9),
                        ParameterSpec.fixed("ns", 0.96));
        if (reader.need().product().equals(Cmb.TENSOR)) {
            spec = spec.withParameters(ParameterSpec.fixed("r", 0.1));
        }
        Model model = Model.build(spec, Plugins.of(new LensedTheory(solver), reader));
        CheapModels surrogates = new CheapModels(model);
        TrainingSet samples = new TrainingSet(surrogates, Periods.of(model));
        Stream.of(0.12, 0.122).forEach(x -> samples.add(List.of(surrogates.sample(model.evaluate(x))), 1));

        List<Polynomial> fit = samples.polynomials(new double[][] {{4e-6}}, 1);
        Model cheap = surrogates.model(fit);
        double predicted = cheap.evaluate(0.121).logPosterior();

        assertThat(fit).allMatch(polynomial -> polynomial.degree() == 1);
        assertThat(solver.requests).hasSize(2);
        assertThat(predicted).isNotZero().isCloseTo(model.evaluate(0.121).logPosterior(), withinPercentage(0.15));
    }
}
