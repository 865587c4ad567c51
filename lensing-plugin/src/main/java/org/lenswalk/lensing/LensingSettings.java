package org.lenswalk.lensing;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.lenswalk.spi.InputException;

/**
 * An immutable choice of method and shortcuts. What is left unset, {@link Lensing#plan} chooses to suit the lmax; what
 * is set, it obeys.
 */
public final class LensingSettings {
    /** The fewest multipoles by which the input may exceed the output. */
    public static final int MIN_MARGIN = 250;

    private static final double MIN_BETA_MAX = Math.PI / 128;
    private static final int MAX_L_STEP = 50;
    private static final int MAX_MARGIN = 10_000;

    private final LensingMethod method;
    private final OptionalDouble betaMax;
    private final OptionalInt lStep;
    private final OptionalInt margin;
    private final boolean accurateBb;

    private LensingSettings(
            LensingMethod method, OptionalDouble betaMax, OptionalInt lStep, OptionalInt margin, boolean accurateBb) {
        this.method = method;
        this.betaMax = betaMax;
        this.lStep = lStep;
        this.margin = margin;
        this.accurateBb = accurateBb;
    }

    /** Returns this method with nothing else set. */
    public static LensingSettings of(LensingMethod method) {
        return new LensingSettings(method, OptionalDouble.empty(), OptionalInt.empty(), OptionalInt.empty(), false);
    }

    /** Returns a copy that integrates over separations up to this angle; pi is the whole sphere. */
    public LensingSettings withBetaMax(double radians) {
        // Pi rounded up, as people type it, is pi.
        if (!(radians >= MIN_BETA_MAX && radians <= 3.142)) {
            throw new InputException(
                    "beta_max must be from pi/128 (0.0246) to pi, in radians, but is %s.".formatted(radians));
        }
        return new LensingSettings(method, OptionalDouble.of(Math.min(radians, Math.PI)), lStep, margin, accurateBb);
    }

    /** Returns a copy that samples every {@code step}-th multipole. */
    public LensingSettings withLStep(int step) {
        if (step < 1 || step > MAX_L_STEP) {
            throw new InputException("The l step must be from 1 to %s, but is %s.".formatted(MAX_L_STEP, step));
        }
        return new LensingSettings(method, betaMax, OptionalInt.of(step), margin, accurateBb);
    }

    /** Returns a copy that needs every input, the potential too, only this many multipoles past the output. */
    public LensingSettings withMargin(int multipoles) {
        if (multipoles < MIN_MARGIN || multipoles > MAX_MARGIN) {
            throw new InputException(
                    "The input must exceed the lensed lmax by %s to %s multipoles, but the margin is %s."
                            .formatted(MIN_MARGIN, MAX_MARGIN, multipoles));
        }
        return new LensingSettings(method, betaMax, lStep, OptionalInt.of(multipoles), accurateBb);
    }

    /** Returns a copy in which {@code fast} does, or does not, widen its range for accurate large-scale BB. */
    public LensingSettings withAccurateBb(boolean accurate) {
        return new LensingSettings(method, betaMax, lStep, margin, accurate);
    }

    /** Returns the method. */
    public LensingMethod method() {
        return method;
    }

    /** Returns the largest separation in radians, if set. */
    public OptionalDouble betaMax() {
        return betaMax;
    }

    /** Returns the step between sampled multipoles, if set. */
    public OptionalInt lStep() {
        return lStep;
    }

    /** Returns the input's margin past the output, if set. */
    public OptionalInt margin() {
        return margin;
    }

    /** Tells whether accurate large-scale BB is asked for. */
    public boolean accurateBb() {
        return accurateBb;
    }
}
