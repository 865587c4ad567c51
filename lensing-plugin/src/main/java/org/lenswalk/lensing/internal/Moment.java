package org.lenswalk.lensing.internal;

/**
 * X_imn, a Gaussian average of d^l_mn over the deflection, or one of its derivatives by sigma^2. With i = m - n it is
 * {@link #prefactor} times exp(-(l(l+1) - offset) sigma^2 / 4): Challinor and Lewis (2005), section III B and
 * appendix B.
 */
record Moment(int m, int n, double offset, int derivatives) {
    static final Moment X000 = new Moment(0, 0, 0, 0);
    static final Moment X022 = new Moment(2, 2, 4, 0);
    /** Stands for the paper's 2 X_000' / sqrt(l(l+1)). */
    static final Moment X110 = new Moment(1, 0, 0, 0);

    static final Moment X121 = new Moment(2, 1, 8.0 / 3, 0);
    static final Moment X132 = new Moment(3, 2, 20.0 / 3, 0);
    static final Moment X220 = new Moment(2, 0, 2, 0);
    static final Moment X242 = new Moment(4, 2, 10, 0);

    Moment prime() {
        return new Moment(m, n, offset, derivatives + 1);
    }

    /** Returns the value at sigma^2 = 0. */
    double prefactor(double l, boolean flat) {
        double value = Math.pow(flat ? -l * l / 4 : (offset - l * (l + 1)) / 4, derivatives);
        for (int k = n; k < m; k++) {
            value *= -0.5 * (flat ? l : Math.sqrt(Math.max(0, (l - k) * (l + k + 1))));
        }
        return value;
    }
}
