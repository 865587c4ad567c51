package org.lenswalk.spi;

/**
 * A typed key for something that one component gives and others need.
 *
 * @param name shown in messages
 * @param type the class of its immutable values
 */
public record Product<T>(String name, Class<T> type) {
    /**
     * Returns a key with no value. Needing it only tells the theories that list it among their products what matters;
     * other theories serve the run all the same.
     */
    public static Product<Void> hint(String name) {
        return new Product<>(name, Void.class);
    }

    /** Tells whether this is a {@link #hint}. */
    public boolean isHint() {
        return type == Void.class;
    }

    /** Asks for this product as far as {@code reach}, whose meaning (an lmax, a kmax) the product documents. */
    public Need upTo(double reach) {
        return new Need(this, reach);
    }

    /** Asks for a product that has no reach. */
    public Need whole() {
        return new Need(this, 0);
    }
}
