package org.lenswalk.transport.internal;

/** Adds densities that are given as logs, with no overflow. */
public final class LogSum {
    private LogSum() {}

    /** Returns ln(e^first + e^second). */
    public static double of(double first, double second) {
        double larger = Math.max(first, second);
        return larger == Double.NEGATIVE_INFINITY
                ? larger
                : larger + StrictMath.log1p(StrictMath.exp(Math.min(first, second) - larger));
    }
}
