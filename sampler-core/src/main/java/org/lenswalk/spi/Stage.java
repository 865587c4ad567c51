package org.lenswalk.spi;

import java.util.List;

/** One cached step of a {@link Theory}: a pure function of its inputs, which several chains call at once. */
public interface Stage {
    /** Returns a short name for messages and call counts. */
    String name();

    /** Returns what this stage reads and gives. */
    Signature signature();

    /**
     * Fills in every product and derived value of the signature.
     *
     * @throws PointRejectedException if there is no result at these parameters
     */
    void compute(Inputs inputs, Outputs outputs);

    /** Offers cheap stand-ins for products of this stage. Derived values need none. */
    default List<StandIn<?>> standIns() {
        return List.of();
    }
}
