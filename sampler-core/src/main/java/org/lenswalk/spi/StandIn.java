package org.lenswalk.spi;

import java.util.List;

/**
 * Writes a product as numbers that vary smoothly with the parameters, and back. The sampler fits those numbers with
 * polynomials, and uses the rebuilt product to choose its moves. A poor stand-in costs speed and never changes the
 * posterior. Both methods are pure functions, which several chains call at once.
 */
public interface StandIn<T> {
    /** Returns the product, which is one that the offering {@link Stage} gives. */
    Product<T> product();

    /** Returns what the two methods read, to divide out a known dependence. Some component must read each of them. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** Returns finite numbers, as many at every point. The nearer to linear in the parameters, the better. */
    double[] toNumbers(T value, Inputs inputs);

    /** Undoes {@link #toNumbers}, and may keep the array. */
    T fromNumbers(double[] numbers, Inputs inputs);
}
