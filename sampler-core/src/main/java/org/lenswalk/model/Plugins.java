package org.lenswalk.model;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.lenswalk.spi.InputException;
import org.lenswalk.spi.Likelihood;
import org.lenswalk.spi.Plugin;
import org.lenswalk.spi.Theory;

/** The theories and likelihoods that a run can choose from, sorted by name. */
public record Plugins(List<Theory> theories, List<Likelihood> likelihoods) {
    public Plugins {
        theories = theories.stream().sorted(Comparator.comparing(Plugin::name)).toList();
        likelihoods =
                likelihoods.stream().sorted(Comparator.comparing(Plugin::name)).toList();
    }

    /**
     * Returns the plugins that {@link ServiceLoader} finds.
     *
     * @throws InputException if a jar names a plugin that cannot be loaded
     */
    public static Plugins discover(ClassLoader loader) {
        try {
            return new Plugins(load(Theory.class, loader), load(Likelihood.class, loader));
        } catch (ServiceConfigurationError | LinkageError broken) {
            String cause = broken.getCause() == null ? "" : " (" + broken.getCause() + ")";
            throw new InputException("A plugin cannot be loaded: %s%s. Rebuild or remove its jar."
                    .formatted(broken.getMessage(), cause));
        }
    }

    /** Returns just these plugins. */
    public static Plugins of(Plugin... instances) {
        return new Plugins(List.of(), List.of()).with(instances);
    }

    /** Returns a copy that also has these plugins. */
    public Plugins with(Plugin... instances) {
        return new Plugins(join(theories, Theory.class, instances), join(likelihoods, Likelihood.class, instances));
    }

    private static <T> List<T> load(Class<T> kind, ClassLoader loader) {
        return ServiceLoader.load(kind, loader).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    private static <T> List<T> join(List<T> known, Class<T> kind, Plugin[] instances) {
        return Stream.concat(
                        known.stream(),
                        Stream.of(instances).filter(kind::isInstance).map(kind::cast))
                .toList();
    }
}
