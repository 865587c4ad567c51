package org.lenswalk.lensing;

/**
 * The deflection's covariance and the lensed correlation functions at one separation, as Challinor and Lewis (2005)
 * define them.
 *
 * @param beta         the separation, in radians
 * @param sigmaSquared C_gl(0) - C_gl(beta), in rad^2
 * @param cgl          the isotropic part of the deflection's covariance, in rad^2
 * @param cgl2         its anisotropic part C_gl,2, in rad^2
 * @param temperature  the correlation function of TT, in uK^2
 * @param plus         that of EE + BB, in uK^2
 * @param minus        that of EE - BB, in uK^2
 * @param cross        that of TE, in uK^2
 */
public record Correlations(
        double beta,
        double sigmaSquared,
        double cgl,
        double cgl2,
        double temperature,
        double plus,
        double minus,
        double cross) {}
