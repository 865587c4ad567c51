package org.lenswalk.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.lenswalk.spi.Inputs;
import org.lenswalk.spi.Likelihood;
import org.lenswalk.spi.Need;
import org.lenswalk.spi.Option;
import org.lenswalk.spi.Outputs;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Plugin;
import org.lenswalk.spi.Prior;
import org.lenswalk.spi.Product;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Signature;
import org.lenswalk.spi.Stage;
import org.lenswalk.spi.Term;
import org.lenswalk.spi.Theory;

/** Plugins made of lambdas. */
public final class Toys {
    private Toys() {}

    /** A stage. */
    public record ToyStage(String name, Signature signature, BiConsumer<Inputs, Outputs> body) implements Stage {
        @Override
        public void compute(Inputs inputs, Outputs outputs) {
            body.accept(inputs, outputs);
        }
    }

    /** A theory. */
    public record ToyTheory(
            String name,
            List<Product<?>> products,
            List<Option<?>> options,
            BiFunction<Setup, List<Need>, List<Stage>> plan)
            implements Theory {
        @Override
        public List<Stage> stages(Setup setup, List<Need> demand) {
            return plan.apply(setup, demand);
        }
    }

    /** A likelihood. */
    public record ToyLikelihood(String name, Signature signature, ToDoubleFunction<Inputs> body) implements Likelihood {
        @Override
        public Term term(Setup setup) {
            return Term.of(signature, body);
        }
    }

    public static Theory theory(String name, Stage... stages) {
        List<Product<?>> products = Arrays.stream(stages)
                .flatMap(s -> s.signature().products().stream())
                .toList();
        return new ToyTheory(name, products, List.of(), (setup, demand) -> List.of(stages));
    }

    public static Parameter parameter(String name) {
        return Parameter.named(name, name);
    }

    public static Signature reading(double costMs, String... names) {
        return Signature.costingMs(costMs)
                .reading(Arrays.stream(names).map(Toys::parameter).toArray(Parameter[]::new));
    }

    public static ParameterSpec flat(String name, double min, double max) {
        return ParameterSpec.sampled(name, Prior.uniform(min, max));
    }

    public static ParameterSpec started(String name, Prior prior, Prior ref, double proposal) {
        return ParameterSpec.of(
                name,
                new ParameterSpec.Sampled(
                        prior, Optional.of(ref), OptionalDouble.empty(), OptionalDouble.of(proposal)));
    }

    /** Builds a model that uses all the plugins. */
    public static Model model(ModelSpec spec, Plugin... plugins) {
        ModelSpec all = spec;
        for (Plugin plugin : plugins) {
            PluginSpec chosen = new PluginSpec(plugin.name(), Map.of(), new Source("run.yaml", 2));
            all = plugin instanceof Theory ? all.withTheories(chosen) : all.withLikelihoods(chosen);
        }
        return Model.build(all, Plugins.of(plugins));
    }

    /** Builds a model with one likelihood, a function of the parameters in their order. */
    public static Model density(ToDoubleFunction<double[]> logDensity, ParameterSpec... parameters) {
        Signature signature =
                reading(1, Arrays.stream(parameters).map(ParameterSpec::name).toArray(String[]::new));
        return model(
                ModelSpec.EMPTY.withParameters(parameters),
                new ToyLikelihood(
                        "density",
                        signature,
                        inputs -> logDensity.applyAsDouble(signature.parameters().stream()
                                .mapToDouble(inputs::value)
                                .toArray())));
    }
}
