package org.lenswalk.model;

import java.util.List;
import java.util.stream.Stream;
import org.lenswalk.spi.Need;

/**
 * What a user asks for, not yet checked.
 *
 * @param theories    the theories to draw products and derived values from
 * @param likelihoods the data; may be empty
 * @param parameters  in the order of the chains' columns
 * @param priors      further factors of the prior
 * @param needs       products that the caller will read from each {@link Evaluation}
 * @param data        where plugins find their files
 * @param threads     how many threads one call of a component may use; 1 for a model that chains will sample
 */
public record ModelSpec(
        List<PluginSpec> theories,
        List<PluginSpec> likelihoods,
        List<ParameterSpec> parameters,
        List<PriorSpec> priors,
        List<Need> needs,
        DataAccess data,
        int threads) {
    /** Asks for nothing; the start of a description made in code. */
    public static final ModelSpec EMPTY =
            new ModelSpec(List.of(), List.of(), List.of(), List.of(), List.of(), DataAccess.NONE, 1);

    public ModelSpec {
        theories = List.copyOf(theories);
        likelihoods = List.copyOf(likelihoods);
        parameters = List.copyOf(parameters);
        priors = List.copyOf(priors);
        needs = List.copyOf(needs);
        if (threads < 1) {
            throw new IllegalArgumentException("A model needs at least one thread, got " + threads);
        }
    }

    /** Returns a copy that also has these theories. */
    public ModelSpec withTheories(PluginSpec... more) {
        return new ModelSpec(join(theories, more), likelihoods, parameters, priors, needs, data, threads);
    }

    /** Returns a copy that also has these likelihoods. */
    public ModelSpec withLikelihoods(PluginSpec... more) {
        return new ModelSpec(theories, join(likelihoods, more), parameters, priors, needs, data, threads);
    }

    /** Returns a copy that also has these parameters. */
    public ModelSpec withParameters(ParameterSpec... more) {
        return new ModelSpec(theories, likelihoods, join(parameters, more), priors, needs, data, threads);
    }

    /** Returns a copy that also has these priors. */
    public ModelSpec withPriors(PriorSpec... more) {
        return new ModelSpec(theories, likelihoods, parameters, join(priors, more), needs, data, threads);
    }

    /** Returns a copy that also asks for these products. */
    public ModelSpec withNeeds(Need... more) {
        return new ModelSpec(theories, likelihoods, parameters, priors, join(needs, more), data, threads);
    }

    /** Returns a copy that finds its files through {@code access}. */
    public ModelSpec withData(DataAccess access) {
        return new ModelSpec(theories, likelihoods, parameters, priors, needs, access, threads);
    }

    /** Returns a copy whose components may use this many threads a call. */
    public ModelSpec withThreads(int count) {
        return new ModelSpec(theories, likelihoods, parameters, priors, needs, data, count);
    }

    private static <T> List<T> join(List<T> first, T[] second) {
        return Stream.concat(first.stream(), Stream.of(second)).toList();
    }
}
