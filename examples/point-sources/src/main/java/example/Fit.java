package example;

import org.lenswalk.sampler.Analysis;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.sampler.Samples;

/** Fits the sources' amplitude at Planck's cosmology, with no files. */
public final class Fit {
    static Samples run() {
        return Analysis.create()
                .theory("lensed")
                .likelihood(new PointSources())
                .fix("ombh2", 0.02237)
                .fix("omch2", 0.12)
                .fix("H0", 67.36)
                .fix("tau", 0.0544)
                .fix("As", 2.1e-9)
                .fix("ns", 0.9649)
                .set(SamplerSettings.SEED, 1L)
                .run();
    }

    public static void main(String[] arguments) {
        Samples samples = run();
        System.out.println(samples.result().outcome() + " " + samples.estimate("A_ps"));
    }
}
