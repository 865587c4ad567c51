package org.lenswalk.spi;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** A loaded {@link Likelihood}: a pure function of its inputs, which several chains call at once. */
public interface Term {
    /** Returns what this term reads and derives. */
    Signature signature();

    /**
     * Returns ln L, which is -chi2/2. Negative infinity means that the data exclude the point; NaN is a failure.
     *
     * @throws PointRejectedException if there is no result at these parameters
     */
    double logLikelihood(Inputs inputs);

    /** As {@link #logLikelihood(Inputs)}, and fills in the signature's derived values. A run calls this one. */
    default double logLikelihood(Inputs inputs, Outputs outputs) {
        return logLikelihood(inputs);
    }

    /** Returns a term that also fills in the derived values of its signature. */
    static Term deriving(Signature signature, ToDoubleBiFunction<Inputs, Outputs> logLikelihood) {
        return new Term() {
            @Override
            public Signature signature() {
                return signature;
            }

            @Override
            public double logLikelihood(Inputs inputs) {
                return logLikelihood(inputs, new Outputs() {
                    @Override
                    public <T> void put(Product<T> product, T value) {}

                    @Override
                    public void derive(Parameter parameter, double value) {}
                });
            }

            @Override
            public double logLikelihood(Inputs inputs, Outputs outputs) {
                return logLikelihood.applyAsDouble(inputs, outputs);
            }
        };
    }

    /** Returns the data beside the model, for reports. It is called at few points, all with a finite likelihood. */
    default List<Comparison> compare(Inputs inputs) {
        return List.of();
    }

    /** Returns this term with {@code comparisons} as its {@link #compare}. */
    default Term comparing(Function<Inputs, List<Comparison>> comparisons) {
        Term plain = this;
        return new Term() {
            @Override
            public Signature signature() {
                return plain.signature();
            }

            @Override
            public double logLikelihood(Inputs inputs) {
                return plain.logLikelihood(inputs);
            }

            @Override
            public double logLikelihood(Inputs inputs, Outputs outputs) {
                return plain.logLikelihood(inputs, outputs);
            }

            @Override
            public List<Comparison> compare(Inputs inputs) {
                return comparisons.apply(inputs);
            }
        };
    }

    /** Returns a term that evaluates {@code logLikelihood}. */
    static Term of(Signature signature, ToDoubleFunction<Inputs> logLikelihood) {
        return new Term() {
            @Override
            public Signature signature() {
                return signature;
            }

            @Override
            public double logLikelihood(Inputs inputs) {
                return logLikelihood.applyAsDouble(inputs);
            }
        };
    }
}
