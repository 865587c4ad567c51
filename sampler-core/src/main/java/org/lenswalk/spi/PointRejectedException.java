package org.lenswalk.spi;

/** A component has no result at this point. The sampler rejects the move, and counts and reports the reason. */
public final class PointRejectedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String reason;

    /**
     * Names a rejection.
     *
     * @param reason a fixed phrase with no numbers, under which such points are counted
     * @param detail the numbers at this point
     */
    public PointRejectedException(String reason, String detail) {
        super(reason + ": " + detail);
        this.reason = reason;
    }

    /** Returns the phrase under which this rejection is counted. */
    public String reason() {
        return reason;
    }
}
