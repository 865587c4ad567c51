package org.lenswalk.model;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.lenswalk.model.Toys.ToyLikelihood;
import org.lenswalk.model.Toys.ToyStage;
import org.lenswalk.spi.Inputs;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Product;
import org.lenswalk.spi.Signature;

/**
 * Any density behind the shape of a CMB run: a solver, a fast stage and a likelihood, which count their own calls. The
 * density sees slow and fast parameters only through products, so a stale cache would change it.
 */
public final class ThreeSpeeds {
    public static final Product<double[]> TRANSFERS = new Product<>("transfers", double[].class);
    public static final Product<double[]> SPECTRA = new Product<>("spectra", double[].class);

    /** Derived by the solver: the sum of the slow parameters. */
    public static final Parameter TOTAL = Parameter.named("total", "\\Sigma");

    public final AtomicLong solverCalls = new AtomicLong();
    public final AtomicLong fastCalls = new AtomicLong();
    public final AtomicLong likelihoodCalls = new AtomicLong();
    public final Model model;

    /** The density takes the slow, the fast and then the nuisance parameters; the lists name each kind. */
    public ThreeSpeeds(
            ModelSpec spec,
            List<String> slow,
            List<String> fast,
            List<String> nuisance,
            ToDoubleFunction<double[]> logDensity) {
        Signature solver =
                Toys.reading(50, slow.toArray(String[]::new)).giving(TRANSFERS).deriving(TOTAL);
        Signature power = Toys.reading(2, fast.toArray(String[]::new))
                .needing(TRANSFERS.whole())
                .giving(SPECTRA);
        Signature data = Toys.reading(0.2, nuisance.toArray(String[]::new)).needing(SPECTRA.whole());
        model = Toys.model(
                spec,
                Toys.theory(
                        "toy",
                        new ToyStage("solver", solver, (inputs, outputs) -> {
                            solverCalls.incrementAndGet();
                            double[] values = append(new double[0], solver, inputs);
                            outputs.put(TRANSFERS, values);
                            outputs.derive(TOTAL, Arrays.stream(values).sum());
                        }),
                        new ToyStage("power", power, (inputs, outputs) -> {
                            fastCalls.incrementAndGet();
                            outputs.put(SPECTRA, append(inputs.get(TRANSFERS), power, inputs));
                        })),
                new ToyLikelihood("data", data, inputs -> {
                    likelihoodCalls.incrementAndGet();
                    return logDensity.applyAsDouble(append(inputs.get(SPECTRA), data, inputs));
                }));
    }

    /** One parameter of each speed, declared fastest first so that coordinates and directions differ in order. */
    public static ThreeSpeeds of(ToDoubleFunction<double[]> logDensity) {
        ModelSpec spec = ModelSpec.EMPTY.withParameters(
                Toys.flat("nuisance", -30, 30),
                Toys.flat("slow", -30, 30),
                Toys.flat("fast", -30, 30),
                ParameterSpec.derived("total"));
        return new ThreeSpeeds(spec, List.of("slow"), List.of("fast"), List.of("nuisance"), logDensity);
    }

    private static double[] append(double[] earlier, Signature signature, Inputs inputs) {
        return DoubleStream.concat(
                        Arrays.stream(earlier), signature.parameters().stream().mapToDouble(inputs::value))
                .toArray();
    }
}
