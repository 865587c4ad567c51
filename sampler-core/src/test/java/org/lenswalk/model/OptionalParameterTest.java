package org.lenswalk.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.lenswalk.spi.InputException;
import org.lenswalk.spi.Inputs;
import org.lenswalk.spi.Need;
import org.lenswalk.spi.Outputs;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Product;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Signature;
import org.lenswalk.spi.Stage;
import org.lenswalk.spi.Theory;

/** An inflation plugin that derives r must not leave the spectra silently without tensors. */
class OptionalParameterTest {
    private static final Parameter R = Parameter.named("r", "r");
    private static final Signature NOTHING = Signature.costingMs(1);
    private static final Theory INFLATION = new OneStage("inflation", setup -> NOTHING.deriving(R));
    private static final ModelSpec BOTH = ModelSpec.EMPTY
            .withTheories(PluginSpec.named("inflation"), PluginSpec.named("spectra"))
            .withParameters(ParameterSpec.derived("r"));

    private record OneStage(String name, Function<Setup, Signature> signature) implements Theory {
        @Override
        public List<Product<?>> products() {
            return List.of();
        }

        @Override
        public List<Stage> stages(Setup setup, List<Need> demand) {
            return List.of(new Deriving("only", signature.apply(setup)));
        }
    }

    private record Deriving(String name, Signature signature) implements Stage {
        @Override
        public void compute(Inputs inputs, Outputs outputs) {
            signature.derived().forEach(parameter -> outputs.derive(parameter, 0.1));
        }
    }

    @Test
    void aDerivedValueThatAnotherTheoryWouldIgnoreIsRefused() {
        Theory spectra = new OneStage("spectra", setup -> setup.isGiven(R) ? NOTHING.reading(R) : NOTHING);

        assertThatThrownBy(() -> Model.build(BOTH, Plugins.of(INFLATION, spectra)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'inflation.only' derives 'r'", "'spectra'");
    }

    @Test
    void oneThatItReadsAllTheSameIsFine() {
        Theory spectra = new OneStage("spectra", setup -> setup.isGiven(R) ? NOTHING : NOTHING.reading(R));

        assertThat(Model.build(BOTH, Plugins.of(INFLATION, spectra)).evaluate().derived())
                .containsEntry("r", 0.1);
    }
}
