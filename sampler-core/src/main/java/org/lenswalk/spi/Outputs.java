package org.lenswalk.spi;

/** Where a {@link Stage} leaves its results, and a {@link Term} its derived values. */
public interface Outputs {
    /** Stores a product, which must never change afterwards. */
    <T> void put(Product<T> product, T value);

    /** Stores a derived value. */
    void derive(Parameter parameter, double value);
}
