package org.lenswalk.lensing.internal;

import org.lenswalk.numerics.internal.VectorSupport;

/** The inner loops of lensing. Each works on a block of {@link #width} angles and runs along the multipoles. */
public abstract class Kernels {
    /** The vector kernels if the JVM has them. */
    public static final Kernels BEST = VectorSupport.choose(Kernels.class, "VectorKernels", () -> new ScalarKernels());

    Kernels() {}

    /** Returns the number of angles in a block. */
    abstract int width();

    /** Returns the number of partial sums that a projection keeps for each row. */
    abstract int lanes();

    /** Adds to {@code total} the {@link Sum} over rows {@code from..to - 1} of a table. */
    abstract void sumTable(
            double[] table, double[] weights, int from, int to, Sum sum, Damping damping, double[] total);

    /** Adds to {@code total} the {@link Sum} of u_l over every l that has a weight. */
    abstract void sumRecurrence(Recurrence recurrence, double[] seeds, double[] weights, Sum sum, double[] total);

    /** Adds the products of {@code values} and each row of a table to that row's partial sums. */
    abstract void projectTable(double[] table, double[] values, double[] partial);

    /** Adds the products of {@code values} and each u_l to that multipole's partial sums. */
    abstract void projectRecurrence(Recurrence recurrence, double[] seeds, double[] values, double[] partial);
}
