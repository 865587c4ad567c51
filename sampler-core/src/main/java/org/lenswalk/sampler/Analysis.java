package org.lenswalk.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.lenswalk.model.DataAccess;
import org.lenswalk.model.Model;
import org.lenswalk.model.ModelSpec;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.model.PluginSpec;
import org.lenswalk.model.Plugins;
import org.lenswalk.spi.InputException;
import org.lenswalk.spi.Likelihood;
import org.lenswalk.spi.Option;
import org.lenswalk.spi.Prior;
import org.lenswalk.spi.Theory;

/** Builds and runs chains in memory, with no files. It is immutable: each step returns a copy. */
public final class Analysis {
    private final ModelSpec spec;
    private final Plugins plugins;
    private final SamplerSettings settings;

    private Analysis(ModelSpec spec, Plugins plugins, SamplerSettings settings) {
        this.spec = spec;
        this.plugins = plugins;
        this.settings = settings;
    }

    /** Starts with nothing chosen, the default settings, and the plugins on the class path at hand. */
    public static Analysis create() {
        Plugins found = Plugins.discover(Thread.currentThread().getContextClassLoader());
        return new Analysis(ModelSpec.EMPTY, found, SamplerSettings.defaults());
    }

    /** Adds a theory by name. */
    public Analysis theory(String name) {
        return with(old -> old.withTheories(PluginSpec.named(name)));
    }

    /** Adds this theory, in place of any on the class path with its name. */
    public Analysis theory(Theory theory) {
        List<Theory> others = plugins.theories().stream()
                .filter(known -> !known.name().equals(theory.name()))
                .toList();
        return new Analysis(spec, new Plugins(others, plugins.likelihoods()).with(theory), settings)
                .theory(theory.name());
    }

    /** Adds a likelihood by name. */
    public Analysis likelihood(String name) {
        return with(old -> old.withLikelihoods(PluginSpec.named(name)));
    }

    /** Adds this likelihood, in place of any on the class path with its name. */
    public Analysis likelihood(Likelihood likelihood) {
        List<Likelihood> others = plugins.likelihoods().stream()
                .filter(known -> !known.name().equals(likelihood.name()))
                .toList();
        return new Analysis(spec, new Plugins(plugins.theories(), others).with(likelihood), settings)
                .likelihood(likelihood.name());
    }

    /** Samples a parameter. Chains start anywhere in its prior. */
    public Analysis sample(String name, Prior prior) {
        return with(old -> old.withParameters(ParameterSpec.sampled(name, prior)));
    }

    /** Fixes a parameter. */
    public Analysis fix(String name, double value) {
        return with(old -> old.withParameters(ParameterSpec.fixed(name, value)));
    }

    /** Keeps a value that a plugin derives. */
    public Analysis derive(String name) {
        return with(old -> old.withParameters(ParameterSpec.derived(name)));
    }

    /** Changes the model in any other way: plugins with options, formulas, priors, or {@link DataAccess}. */
    public Analysis with(UnaryOperator<ModelSpec> change) {
        return new Analysis(change.apply(spec), plugins, settings);
    }

    /** Sets one of {@link SamplerSettings#OPTIONS}. */
    public <T> Analysis set(Option<T> option, T value) {
        return new Analysis(spec, plugins, settings.with(option, value));
    }

    /**
     * Checks the choices and loads the data.
     *
     * @throws InputException naming the cause and cure of the first fault
     */
    public Model model() {
        return Model.build(spec, plugins);
    }

    /** Runs the chains as {@link Sampler#run} does, and keeps every row. Ask the result whether they converged. */
    public Samples run() {
        Model model = model();
        List<List<Row>> chains = new ArrayList<>();
        for (int chain = 0; chain < settings.get(SamplerSettings.CHAINS); chain++) {
            chains.add(new ArrayList<>());
        }
        List<String> warnings = new ArrayList<>(model.warnings());
        Result result = Sampler.run(model, settings, new Listener() {
            @Override
            public void rows(int chain, List<Row> rows) {
                chains.get(chain).addAll(rows);
            }

            @Override
            public void warning(String message) {
                warnings.add(message);
            }
        });
        return new Samples(model, result, chains, warnings);
    }
}
