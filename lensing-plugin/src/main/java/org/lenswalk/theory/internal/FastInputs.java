package org.lenswalk.theory.internal;

import static org.lenswalk.theory.internal.Parameters.AS;
import static org.lenswalk.theory.internal.Parameters.LOG_A;
import static org.lenswalk.theory.internal.Parameters.NRUN;
import static org.lenswalk.theory.internal.Parameters.NS;
import static org.lenswalk.theory.internal.Parameters.NT;
import static org.lenswalk.theory.internal.Parameters.R;

import org.lenswalk.spi.Inputs;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Signature;

/**
 * Reads the primordial parameters in the form that a run gives them.
 *
 * @param amplitude As or logA
 * @param freeTensorTilt whether nt is given
 */
record FastInputs(Parameter amplitude, boolean freeTensorTilt) {
    /** Far beyond any prior in use, and within what linear theory can mean. */
    private static final double MIN_AS = 1e-14;

    private static final double MAX_AS = 1e-6;

    static FastInputs of(Setup setup) {
        return new FastInputs(Parameters.oneOf(setup, AS, LOG_A), setup.isGiven(NT));
    }

    static double logA(double as) {
        return Math.log(1e10 * as);
    }

    /** Starts the signature of a stage that calls {@link #scalar}. */
    Signature scalarSignature(double costMs) {
        return Signature.costingMs(costMs).reading(amplitude, NS, NRUN);
    }

    /** Starts the signature of a stage that calls {@link #tensor}. */
    Signature tensorSignature(double costMs) {
        Signature signature = Signature.costingMs(costMs).reading(amplitude, R);
        return signature.reading(freeTensorTilt ? NT : NS);
    }

    PrimordialPower scalar(Inputs inputs) {
        return new PrimordialPower(as(inputs), tilt(inputs), Checks.within(inputs, NRUN, -1, 1));
    }

    PrimordialPower tensor(Inputs inputs) {
        double r = Checks.within(inputs, R, 0, 100);
        return freeTensorTilt
                ? new PrimordialPower(r * as(inputs), Checks.within(inputs, NT, -5, 5), 0)
                : PrimordialPower.slowRollTensors(r, as(inputs), tilt(inputs));
    }

    private double as(Inputs inputs) {
        return amplitude.equals(AS)
                ? Checks.within(inputs, AS, MIN_AS, MAX_AS)
                : 1e-10 * Math.exp(Checks.within(inputs, LOG_A, logA(MIN_AS), logA(MAX_AS)));
    }

    private static double tilt(Inputs inputs) {
        return Checks.within(inputs, NS, 0, 2) - 1;
    }
}
