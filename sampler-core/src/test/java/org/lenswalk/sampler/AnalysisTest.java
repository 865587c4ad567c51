package org.lenswalk.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lenswalk.model.Formula;
import org.lenswalk.model.PriorSpec;
import org.lenswalk.model.Rejection;
import org.lenswalk.model.Source;
import org.lenswalk.spi.Likelihood;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Prior;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Signature;
import org.lenswalk.spi.Term;

class AnalysisTest {
    private static final Parameter X = Parameter.named("x", "x");
    private static final Parameter SIGMA = Parameter.named("sigma", "\\sigma");
    private static final Parameter PULL = Parameter.named("pull", "p");

    /** Measures x = 2, and excludes x above 50 without deriving anything. */
    private record Measurement(String name) implements Likelihood {
        @Override
        public Term term(Setup setup) {
            return Term.deriving(Signature.costingMs(1).reading(X, SIGMA).deriving(PULL), (inputs, outputs) -> {
                if (inputs.value(X) > 50) {
                    return Double.NEGATIVE_INFINITY;
                }
                double pull = (inputs.value(X) - 2) / inputs.value(SIGMA);
                outputs.derive(PULL, pull);
                return -0.5 * pull * pull;
            });
        }
    }

    private final Analysis analysis = Analysis.create()
            .likelihood(new Measurement("ruler"))
            .sample("x", Prior.normal(0, 3))
            .fix("sigma", 4)
            .derive("pull")
            .set(SamplerSettings.SEED, 5L);

    @Test
    void aNormalPriorAndMeasurementGiveTheirProduct() {
        Samples samples = analysis.run();

        assertThat(samples.result().converged()).isTrue();
        assertThat(samples.chains()).hasSize(4);
        assertThat(samples.estimate("x").mean()).isCloseTo(2 * 9 / 25.0, within(0.25));
        assertThat(samples.estimate("x").sd()).isCloseTo(3 * 4 / 5.0, within(0.2));
        double[] weights = samples.weights();
        double[] pulls = samples.values("pull");
        double sum = IntStream.range(0, pulls.length)
                .mapToDouble(row -> weights[row] * pulls[row])
                .sum();
        assertThat(sum / Arrays.stream(weights).sum())
                .isCloseTo((samples.estimate("x").mean() - 2) / 4, within(1e-9));
        assertThatThrownBy(() -> samples.values("pul")).hasMessageContaining("Did you mean 'pull'?");
    }

    @Test
    void aLikelihoodStaysOneWhenAPriorReadsWhatItDerives() {
        var model = analysis.with(spec ->
                        spec.withPriors(new PriorSpec("tilt", Formula.of(pull -> -pull[0], "pull"), Source.NONE)))
                .model();

        assertThat(model.evaluate(10).values().logPriors().get(1)).isEqualTo(-2.0);
        assertThat(model.evaluate(10).chi2()).containsEntry("ruler", 4.0);
        assertThat(model.evaluate(60).rejection().orElseThrow().kind()).isEqualTo(Rejection.Kind.EXCLUDED);
    }
}
