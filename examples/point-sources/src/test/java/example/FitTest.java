package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.lenswalk.sampler.Samples;

class FitTest {
    /** CAMB gives D_l = 1061.5, 687.5 and 230.9 uK^2 at this cosmology, so least squares gives 48.6 +- 8.5. */
    @Test
    void theChainsAgreeWithLeastSquares() {
        Samples samples = Fit.run();

        assertTrue(samples.result().converged());
        assertEquals(48.6, samples.estimate("A_ps").mean(), 1.5);
        assertEquals(8.5, samples.estimate("A_ps").sd(), 0.8);
    }
}
