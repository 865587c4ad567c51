package org.lenswalk.sampler.internal;

import java.util.List;
import java.util.function.Function;

/** The parts of the sampler that also serve stored chains. */
public final class Toolbox {
    private Toolbox() {}

    /** Returns R-1, the largest eigenvalue of W^-1 B; NaN if W is singular. */
    public static double rMinus1(double[][] between, double[][] within) {
        return Matrices.relativeEigenvalues(between, within)
                .map(rising -> rising[rising.length - 1])
                .orElse(Double.NaN);
    }

    /** Does a job for each item on some threads. Neither the results nor the failure thrown depend on their number. */
    public static <A, B> List<B> inParallel(int threads, List<A> items, Function<A, B> job) {
        try (Workers workers = new Workers(threads)) {
            return workers.map(items, job);
        }
    }
}
