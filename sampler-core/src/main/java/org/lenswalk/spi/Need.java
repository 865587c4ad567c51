package org.lenswalk.spi;

/**
 * A request for a product. Of several requests for one product the largest reach wins.
 *
 * @param product what is needed
 * @param reach   how far it must extend, in the product's own measure
 */
public record Need(Product<?> product, double reach) {
    public Need {
        if (!(reach >= 0 && Double.isFinite(reach))) {
            throw new IllegalArgumentException(
                    "The reach of %s must be finite and not negative, got %s".formatted(product.name(), reach));
        }
    }
}
