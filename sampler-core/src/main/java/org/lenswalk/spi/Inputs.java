package org.lenswalk.spi;

/** The values at one point. Asking for anything outside the component's {@link Signature} is an error. */
public interface Inputs {
    /** Returns a sampled, fixed or derived parameter. */
    double value(Parameter parameter);

    /** Returns a product. */
    <T> T get(Product<T> product);
}
