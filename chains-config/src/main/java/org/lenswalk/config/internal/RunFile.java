package org.lenswalk.config.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lenswalk.model.ModelSpec;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.model.PluginSpec;
import org.lenswalk.model.Plugins;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.spi.Plugin;
import org.lenswalk.spi.Prior;

/**
 * A run file whose grammar has been checked. {@link org.lenswalk.model.Model#build} checks what it means.
 *
 * @param path    where it is
 * @param model   the posterior
 * @param sampler how to sample it
 * @param output  the prefix of the chains, from the working directory
 * @param force   whether it asks to replace earlier chains
 * @param label   the run's name in plots; may be empty
 * @param data    the files that the model reads
 * @param code    the plugins that it can use
 * @param notices what the user should know about it
 */
public record RunFile(
        Path path,
        ModelSpec model,
        SamplerSettings sampler,
        String output,
        boolean force,
        String label,
        DataFiles data,
        UserCode code,
        List<String> notices) {
    /** The newest {@code format_version} that can be read, and the one that is written. */
    static final int FORMAT_VERSION = 1;

    /** Keys of Cobaya's that cannot change the posterior. */
    private static final List<String> COBAYA_KEYS = List.of("packages_path", "debug", "timing");

    private static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "theory",
                            "likelihood",
                            "params",
                            "prior",
                            "sampler",
                            "output",
                            "force",
                            "resume",
                            "label",
                            "plugins",
                            "python",
                            "version",
                            "format_version"),
                    COBAYA_KEYS.stream())
            .toList();

    public RunFile {
        notices = List.copyOf(notices);
    }

    /**
     * Reads a run file and those that it includes.
     *
     * @param dataFolder  holds the public data sets
     * @param environment gives the values of {@code ${VAR}}
     */
    public static RunFile read(Path path, Path dataFolder, Plugins plugins, Map<String, String> environment) {
        return read(path, dataFolder, UserCode.Tools.of(plugins), environment);
    }

    /** As the other {@code read}, with the means to load the user's own code. */
    public static RunFile read(Path path, Path dataFolder, UserCode.Tools tools, Map<String, String> environment) {
        Node root = TreeReader.read(path, environment);
        if (root.entries().isEmpty()) {
            throw root.error("The run file is empty. It needs at least 'likelihood' and 'params'.");
        }
        requireKnownVersion(root);
        root.allowOnly(KEYS);
        DataFiles data = new DataFiles(dataFolder, path.resolveSibling(""));
        UserCode code = UserCode.load(root, path.resolveSibling(""), data, tools, environment);
        ModelSpec model = model(code.root(), code.plugins()).withData(data);
        long dimension = model.parameters().stream()
                .filter(parameter -> parameter.role() instanceof ParameterSpec.Sampled)
                .count();
        List<Node> unused = new ArrayList<>();
        COBAYA_KEYS.forEach(key -> root.get(key).ifPresent(unused::add));
        SamplerSettings sampler = SamplerSection.read(section(root, "sampler"), dimension, data, unused::add);

        boolean force = root.get("force").map(Node::flag).orElse(false);
        root.get("resume").filter(Node::flag).ifPresent(resume -> {
            if (force) {
                throw resume.error("'resume' and 'force' contradict each other. Keep one.");
            }
            unused.add(resume);
        });
        return new RunFile(
                path,
                model,
                sampler,
                root.get("output").map(Node::text).orElse("chains/"),
                force,
                root.get("label").map(Node::text).orElse(""),
                data,
                code,
                notices(path, unused));
    }

    /** Returns the plugins to build the model with: the caller's, and those that this file loads. */
    public Plugins plugins() {
        return code.plugins();
    }

    /** Returns the path that a prefix names. One that ends in a slash is a folder, and gains this file's name. */
    public Path prefix(String written) {
        Path prefix = LocalFiles.path(written);
        boolean folder = written.matches("(.*[/\\\\])?\\.{0,2}");
        String stem = path.getFileName().toString().replaceFirst("(?i)(\\.updated)?\\.(ya?ml|json)$", "");
        return folder ? prefix.resolve(stem) : prefix;
    }

    private static void requireKnownVersion(Node root) {
        root.get("format_version")
                .filter(version -> version.whole(1, Integer.MAX_VALUE) > FORMAT_VERSION)
                .ifPresent(version -> {
                    throw version.error("This file has format version %s, but %s is the newest known. Update Lenswalk."
                            .formatted(version.text(), FORMAT_VERSION));
                });
    }

    private static ModelSpec model(Node root, Plugins plugins) {
        ModelSpec chosen = ModelSpec.EMPTY
                .withTheories(
                        entries(root, "theory").map(PluginSections::theory).toArray(PluginSpec[]::new))
                .withLikelihoods(entries(root, "likelihood")
                        .map(PluginSections::likelihood)
                        .toArray(PluginSpec[]::new));
        List<ParameterSpec> parameters =
                new ParamsSection(name -> defaultPrior(name, chosen, plugins)).read(section(root, "params"));
        entries(root, "prior").findFirst().ifPresent(prior -> {
            throw Lambdas.isLambda(prior)
                    ? Lambdas.unsupported(prior, "Give each sampled parameter its prior under 'params'.")
                    : prior.error("A parameter's prior belongs in its entry under 'params'. Move it there.");
        });
        return chosen.withParameters(parameters.toArray(ParameterSpec[]::new));
    }

    private static Optional<Prior> defaultPrior(String name, ModelSpec chosen, Plugins plugins) {
        return pluginsOf(chosen.theories(), chosen.likelihoods(), plugins).stream()
                .flatMap(plugin -> plugin.parameters().stream())
                .filter(parameter -> parameter.name().equals(name))
                .flatMap(parameter -> parameter.defaultPrior().stream())
                .findFirst();
    }

    /** Returns the papers that a publication of this run should cite. */
    public List<String> citations(Plugins plugins) {
        return pluginsOf(model.theories(), model.likelihoods(), plugins).stream()
                .flatMap(plugin -> plugin.citations().stream())
                .distinct()
                .toList();
    }

    private static List<Plugin> pluginsOf(List<PluginSpec> theories, List<PluginSpec> likelihoods, Plugins plugins) {
        return Stream.concat(named(theories, plugins.theories()), named(likelihoods, plugins.likelihoods()))
                .toList();
    }

    private static Stream<Plugin> named(List<PluginSpec> specs, List<? extends Plugin> known) {
        return specs.stream()
                .flatMap(spec -> known.stream()
                        .filter(plugin -> plugin.name().equals(spec.name())
                                || plugin.aliases().contains(spec.name())));
    }

    private static Node section(Node root, String key) {
        return root.get(key).orElse(Node.empty(key, root.file(), 0));
    }

    private static Stream<Node> entries(Node root, String key) {
        return section(root, key).entries().values().stream();
    }

    private static List<String> notices(Path path, List<Node> unused) {
        if (unused.isEmpty()) {
            return List.of();
        }
        List<String> keys = unused.stream().map(Node::key).toList();
        return List.of(
                "%s: these settings of Cobaya's have no effect here: %s.".formatted(path, String.join(", ", keys)));
    }
}
