package org.lenswalk.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lenswalk.spi.Comparison;
import org.lenswalk.spi.Product;

/**
 * A {@link Model} at one point: immutable, and its own cache, since it keeps every product. Not for users to implement.
 * The results of a rejected point cannot be read; asking throws {@link IllegalStateException}.
 */
public interface Evaluation {
    /** Returns a copy of the sampled values, in the order of {@link Model#sampled}. */
    double[] point();

    /** Returns the log of the prior times the likelihood; negative infinity exactly if the point is rejected. */
    double logPosterior();

    /** Returns why the posterior is zero here, if it is. */
    Optional<Rejection> rejection();

    /** Returns the log of the whole prior. */
    double logPrior();

    /** Returns -2 ln L by likelihood, in the order of {@link Model#likelihoods}. */
    Map<String, Double> chi2();

    /** Returns the derived values by name, in the order of {@link Model#derived}. */
    Map<String, Double> derived();

    /** Returns each likelihood's data beside the model, by likelihood; some show none. */
    Map<String, List<Comparison>> comparisons();

    /** Returns the numbers that a chain keeps. */
    Values values();

    /** Returns a product that a component or {@link ModelSpec#needs} asked for. */
    <T> T get(Product<T> product);

    /** Tells whether a component, named as in {@link Model#calls}, ran for this point, even if it then rejected it. */
    boolean ran(String component);

    /**
     * Evaluates another point, running only the components whose inputs differ from this one's. The result equals a
     * fresh evaluation bit for bit.
     *
     * @throws ComponentException if a component breaks
     */
    Evaluation moveTo(double[] point);
}
