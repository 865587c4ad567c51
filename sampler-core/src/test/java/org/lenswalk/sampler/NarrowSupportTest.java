package org.lenswalk.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.lenswalk.model.Model;
import org.lenswalk.model.ModelSpec;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.model.PluginSpec;
import org.lenswalk.model.Plugins;
import org.lenswalk.spi.Likelihood;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.PointRejectedException;
import org.lenswalk.spi.Prior;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Signature;
import org.lenswalk.spi.Term;

/** Planck's usual priors have a solution in about one draw of 500, and the other draws cost next to nothing. */
class NarrowSupportTest {
    private static final Parameter X = Parameter.named("x", "x");

    private static final class Narrow implements Likelihood {
        @Override
        public String name() {
            return "narrow";
        }

        @Override
        public Term term(Setup setup) {
            return Term.of(Signature.costingMs(50).reading(X), inputs -> {
                double x = inputs.value(X);
                if (Math.abs(x - 100) > 1) {
                    throw new PointRejectedException("no solution", "x = " + x);
                }
                return -0.5 * Math.pow((x - 100) / 0.1, 2);
            });
        }
    }

    @Test
    void aSlowModelStartsFromThePriorAlone() {
        ModelSpec spec = ModelSpec.EMPTY
                .withLikelihoods(PluginSpec.named("narrow"))
                .withParameters(ParameterSpec.sampled("x", Prior.uniform(0, 2000)));
        Result result = Sampler.run(
                Model.build(spec, Plugins.of(new Narrow())),
                SamplerSettings.defaults().with(SamplerSettings.SEED, 1L),
                new Listener() {});

        assertThat(result.converged()).isTrue();
        assertThat(result.parameters().get(0).mean()).isCloseTo(100, within(0.02));
        assertThat(result.parameters().get(0).sd()).isCloseTo(0.1, within(0.02));
    }
}
