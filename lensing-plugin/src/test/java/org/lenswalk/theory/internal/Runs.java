package org.lenswalk.theory.internal;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lenswalk.cmb.transfer.TransferSolver;
import org.lenswalk.model.DataAccess;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.model.ModelSpec;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.model.PluginSpec;
import org.lenswalk.model.Plugins;
import org.lenswalk.spectrumfile.entry.FileInMemory;
import org.lenswalk.spi.DataFile;
import org.lenswalk.spi.Need;
import org.lenswalk.spi.Plugin;
import org.lenswalk.spi.Prior;
import org.lenswalk.spi.Theory;
import org.lenswalk.theory.LensedTheory;

/** Builds models of the theory in which every given parameter is sampled, starting from those of LCDM. */
final class Runs {
    final ToySolver toy = new ToySolver();

    private final Map<String, Double> values = new LinkedHashMap<>();
    private ModelSpec spec;
    private PluginSpec theory = PluginSpec.named("lensed");
    private TransferSolver solver = toy;
    private final List<Plugin> others = new ArrayList<>();

    Runs(Need... needs) {
        spec = ModelSpec.EMPTY.withNeeds(needs);
        with("ombh2", 0.022)
                .with("omch2", 0.12)
                .with("H0", 67)
                .with("tau", 0.05)
                .with("As", 2e-9)
                .with("ns", 0.96);
    }

    Runs with(String parameter, double value) {
        values.put(parameter, value);
        return this;
    }

    Runs without(String... parameters) {
        values.keySet().removeAll(List.of(parameters));
        return this;
    }

    Runs option(String key, Object value) {
        theory = theory.with(key, value);
        return this;
    }

    Runs deriving(String... names) {
        for (String name : names) {
            spec = spec.withParameters(ParameterSpec.derived(name));
        }
        return this;
    }

    Runs solvedBy(TransferSolver other) {
        solver = other;
        return this;
    }

    /** Adds a second theory. */
    Runs beside(Theory other) {
        others.add(other);
        spec = spec.withTheories(PluginSpec.named(other.name()));
        return this;
    }

    /** Makes every file that an option names hold this text. */
    Runs withFile(String text) {
        spec = spec.withData(new DataAccess() {
            @Override
            public DataFile dataSet(String folder) {
                return file(folder);
            }

            @Override
            public DataFile file(String path) {
                return new FileInMemory(path, text.getBytes(StandardCharsets.UTF_8));
            }
        });
        return this;
    }

    Model model() {
        ParameterSpec[] sampled = values.keySet().stream()
                .map(name -> ParameterSpec.sampled(name, Prior.uniform(-1000, 1000)))
                .toArray(ParameterSpec[]::new);
        Plugin[] plugins = Stream.concat(Stream.of(new LensedTheory(solver)), others.stream())
                .toArray(Plugin[]::new);
        return Model.build(spec.withTheories(theory).withParameters(sampled), Plugins.of(plugins));
    }

    double[] point() {
        return values.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    Evaluation evaluate() {
        return model().evaluate(point());
    }
}
