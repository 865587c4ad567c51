package org.lenswalk.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lenswalk.spi.InputException;
import org.lenswalk.spi.Inputs;
import org.lenswalk.spi.Likelihood;
import org.lenswalk.spi.Need;
import org.lenswalk.spi.Outputs;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.PointRejectedException;
import org.lenswalk.spi.Prior;
import org.lenswalk.spi.Product;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Signature;
import org.lenswalk.spi.Stage;
import org.lenswalk.spi.Term;
import org.lenswalk.spi.Theory;

/** A theory of a box's volume, and a likelihood whose chi2 is the volume at its fiducial values. */
class FiducialTest {
    private static final Product<Double> VOLUME = new Product<>("volume", Double.class);
    private static final Parameter SIDE = Parameter.named("side", "s");
    private static final Parameter AREA = Parameter.named("area", "A");
    private static final Parameter HEIGHT = Parameter.named("height", "h").fixedAt(1);
    private static final Prior WIDE = Prior.uniform(1, 9);

    private record Box(Parameter base) implements Theory, Stage {
        @Override
        public String name() {
            return "box";
        }

        @Override
        public List<Product<?>> products() {
            return List.of(VOLUME);
        }

        @Override
        public List<Stage> stages(Setup setup, List<Need> demand) {
            return List.of(new Box(setup.isGiven(AREA) ? AREA : SIDE));
        }

        @Override
        public Signature signature() {
            return Signature.costingMs(1).reading(base, HEIGHT).giving(VOLUME);
        }

        @Override
        public void compute(Inputs inputs, Outputs outputs) {
            if (inputs.value(base) < 0) {
                throw new PointRejectedException("negative size", "");
            }
            outputs.put(VOLUME, Math.pow(inputs.value(base), base.equals(SIDE) ? 2 : 1) * inputs.value(HEIGHT));
        }
    }

    private record Simulated(Map<String, Double> values) implements Likelihood {
        @Override
        public String name() {
            return "simulated";
        }

        @Override
        public Term term(Setup setup) {
            double volume = setup.evaluate(values, VOLUME, 0);
            return Term.of(
                    Signature.costingMs(1).needing(VOLUME.whole()).reading(Parameter.named("gain", "g")),
                    inputs -> -volume / 2);
        }
    }

    private static double volume(Map<String, Double> values, ParameterSpec... parameters) {
        ModelSpec spec = ModelSpec.EMPTY
                .withTheories(PluginSpec.named("box"))
                .withLikelihoods(PluginSpec.named("simulated"))
                .withParameters(ParameterSpec.fixed("gain", 1))
                .withParameters(parameters);
        Model model = Model.build(spec, Plugins.of(new Box(SIDE), new Simulated(values)));
        return model.evaluate(model.referencePoint()).chi2().get("simulated");
    }

    @Test
    void takesFixedValuesFromTheRunUnlessOverridden() {
        ParameterSpec[] run = {ParameterSpec.sampled("side", WIDE), ParameterSpec.fixed("height", 10)};

        assertThat(volume(Map.of("side", 3.0), run)).isEqualTo(90);
        assertThat(volume(Map.of("area", 3.0), run)).isEqualTo(30);
        assertThat(volume(Map.of("side", 3.0, "height", 2.0), run)).isEqualTo(18);
    }

    @Test
    void followsTheRunsFormulas() {
        ParameterSpec[] run = {
            ParameterSpec.of("area", new ParameterSpec.Computed(Formula.of(x -> 2 * x[0], "half"), true)),
            new ParameterSpec("half", ParameterSpec.sampled("half", WIDE).role(), "", List.of(), true, Source.NONE)
        };

        assertThat(volume(Map.of("half", 4.0), run)).isEqualTo(8);
        assertThat(volume(Map.of("area", 4.0), run)).isEqualTo(4);
        assertThat(volume(Map.of("side", 4.0), run)).isEqualTo(16);
    }

    @Test
    void neverFallsBackOnADefaultForASampledParameter() {
        assertThatThrownBy(() -> volume(
                        Map.of("side", 3.0),
                        ParameterSpec.sampled("side", WIDE),
                        ParameterSpec.sampled("height", WIDE)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("lack height");
    }

    @Test
    void refusesUnknownNamesAndPointsWithNoResult() {
        ParameterSpec side = ParameterSpec.sampled("side", WIDE);

        assertThatThrownBy(() -> volume(Map.of("side", 3.0, "hieght", 2.0), side))
                .hasMessageContaining("fiducial")
                .hasMessageContaining("Did you mean 'height'");
        assertThatThrownBy(() -> volume(Map.of("side", -3.0), side))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("negative size");
    }
}
