package org.lenswalk.likelihoods.internal.forecast;

import org.lenswalk.cmb.Spectrum;

/** What an experiment observes of T, E and B, on a fraction {@code fsky} of the sky. */
record Survey(Channel t, Channel e, Channel b, double fsky) {
    private static final double ARCMIN = Math.PI / (180 * 60);

    /** One field, with white noise and a Gaussian beam. */
    record Channel(int lmin, int lmax, double noiseMicrokelvinArcmin, double beamFwhmArcmin) {
        static final Channel UNOBSERVED = new Channel(2, 1, 0, 0);

        boolean covers(int l) {
            return l >= lmin && l <= lmax;
        }

        /** Returns the noise of the beam-deconvolved map as D_l, in uK^2. It may be infinite. */
        double noiseDl(int l) {
            double white = Math.pow(noiseMicrokelvinArcmin * ARCMIN, 2);
            double beamVariance = Math.pow(beamFwhmArcmin * ARCMIN, 2) / (8 * Math.log(2));
            return white == 0 ? 0 : white * Spectrum.TT.dlPerCl(l) * Math.exp(l * (l + 1.0) * beamVariance);
        }
    }

    int lmax() {
        return Math.max(t.lmax(), Math.max(e.lmax(), b.lmax()));
    }
}
