package org.lenswalk.surrogate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lenswalk.model.Block;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.model.internal.EvaluatedPoint;
import org.lenswalk.model.internal.Evaluator;
import org.lenswalk.model.internal.Graph;
import org.lenswalk.model.internal.GraphNode;
import org.lenswalk.model.internal.Posterior;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.PointRejectedException;
import org.lenswalk.spi.Product;
import org.lenswalk.spi.StandIn;

/**
 * Makes cheap copies of a model, in which polynomials replace what is slow: the products that have a {@link StandIn},
 * the derived values that are read, and ln L of a likelihood that is slow itself or needs any other slow product. All
 * else runs unchanged, and counts among the model's calls. A copy gives the prior and the likelihoods; its derived
 * values mean nothing, unless they are asked for.
 */
public final class CheapModels {
    /** Below this nominal time a model is its own cheap copy. */
    public static final double SLOW_MS = 5;

    /** A component still runs if it takes at most this share of the whole. */
    private static final double CHEAP_SHARE = 0.15;

    /**
     * With many nuisance parameters ln L is far from any polynomial. So a component that depends on more parameters
     * than this still runs, unless it is the costliest of all or takes over half of the time.
     */
    private static final int WIDE = 12;

    /** A parameter whose moves take at most this share of the whole gives a fit more points for almost nothing. */
    private static final double FAST_SHARE = 0.2;

    private final Posterior model;
    private final Graph graph;
    private final int[] sampledSlots;
    private final boolean slow;
    private final boolean derived;

    /** By slot, the coordinates that reach it. */
    private final Map<Integer, BitSet> causes = new HashMap<>();

    private final BitSet kept = new BitSet();
    private final List<Replacement> replacements = new ArrayList<>();

    /** What a fit needs of one true point, without its products. */
    public record Sample(double[] point, double logPosterior, List<Double> derived, List<double[]> numbers) {}

    record Replacement(int node, FittedOutputs piece, int[] variables) {}

    /** Plans the copies of a model that samples something. Nothing is evaluated. */
    public CheapModels(Model original) {
        this(original, false);
    }

    /** With {@code derived}, the copies also give every derived value. */
    public CheapModels(Model original, boolean derived) {
        this(original, original.blocks().get(0).costMs() >= SLOW_MS, derived);
    }

    private CheapModels(Model original, boolean slow, boolean derived) {
        model = (Posterior) original;
        graph = model.graph();
        sampledSlots = graph.slotsOf(model.sampled());
        this.slow = slow;
        this.derived = derived;
        if (slow) {
            traceCauses();
            plan();
        } else {
            kept.set(0, graph.nodes().size());
        }
    }

    /** Takes a model as its own copy, however slow it is. */
    public static CheapModels none(Model original) {
        return new CheapModels(original, false, false);
    }

    /** Tells whether the model is slow enough for a copy to gain. */
    public boolean slow() {
        return slow;
    }

    /** Returns the likelihoods that would need a quadratic in too many parameters. If there are any, nothing can be fitted. */
    public List<String> tooWide() {
        return replacements.stream()
                .filter(r -> r.piece().isLogLikelihood()
                        && Polynomial.terms(r.variables().length, 2) > TrainingSet.MAX_TERMS)
                .map(r -> r.piece().shell().name())
                .toList();
    }

    /** Tells whether any polynomial has this coordinate. */
    public boolean varies(int coordinate) {
        return replacements.stream().anyMatch(r -> Arrays.binarySearch(r.variables(), coordinate) >= 0);
    }

    /** Tells whether so many parameters leave every polynomial alone that they should also have steps of their own. */
    public boolean hasManyNuisances() {
        return IntStream.range(0, sampledSlots.length).filter(i -> !varies(i)).count() >= WIDE;
    }

    /** Tells whether even a fit of degree 1 has the product of two coordinates, since ln L needs a peak. */
    public boolean couples(int first, int second) {
        return replacements.stream()
                .anyMatch(r -> r.piece().isLogLikelihood()
                        && Arrays.binarySearch(r.variables(), first) >= 0
                        && Arrays.binarySearch(r.variables(), second) >= 0);
    }

    /** Names what each polynomial stands for. A saved fit is of use only while this stays the same. */
    public List<String> replaced() {
        return replacements.stream()
                .map(r -> r.piece().shell())
                .map(shell -> shell.name()
                        + shell.derives().keySet()
                        + shell.gives().keySet().stream().map(Product::name).toList())
                .toList();
    }

    /** Tells whether the copies give the derived values. */
    boolean derives() {
        return derived;
    }

    /** Returns the coordinates that some polynomial has: either the fast ones, or the others. */
    int[] fitted(boolean fast) {
        return IntStream.range(0, sampledSlots.length)
                .filter(i -> varies(i) && isFast(i) == fast)
                .toArray();
    }

    /** Returns how many more samples each slow call should give, at other values of the fast parameters. */
    int variations() {
        int fast = fitted(true).length;
        return fast == 0 ? 0 : Math.min(4, fast + 1);
    }

    /** Reads a point of the true model that is not rejected. */
    public Sample sample(Evaluation truth) {
        Evaluator.Slots slots = ((EvaluatedPoint) truth).own();
        return new Sample(
                truth.point(),
                truth.logPosterior(),
                List.copyOf(truth.derived().values()),
                replacements.stream()
                        .map(r -> r.piece().toNumbers().apply(slots))
                        .toList());
    }

    /** Returns what the polynomials stand for, in the order of a sample's numbers. */
    List<Replacement> replacements() {
        return replacements;
    }

    /** Returns the copy that uses a fit. Where a component of it breaks, its posterior is zero. */
    public Model model(List<Polynomial> fit) {
        return model(fit, Map.of());
    }

    /** As {@link #model(List)}, with polynomials for the ln L of some of the {@link #keptLikelihoods}. */
    public Model model(List<Polynomial> fit, Map<String, Polynomial> shortcuts) {
        if (!slow) {
            return model;
        }
        List<GraphNode> nodes = new ArrayList<>();
        for (int n = 0; n < graph.nodes().size(); n++) {
            GraphNode node = graph.nodes().get(n);
            int index = n;
            Polynomial shortcut = node.kind() == GraphNode.Kind.LIKELIHOOD ? shortcuts.get(node.name()) : null;
            if (shortcut != null) {
                nodes.add(standIn(FittedOutputs.ofLogLikelihood(node), shortcut));
            } else if (kept.get(n)) {
                nodes.add(forgiving(node, () -> model.countCall(index)));
            }
            for (int r = 0; r < replacements.size(); r++) {
                if (replacements.get(r).node() == n) {
                    nodes.add(standIn(replacements.get(r).piece(), fit.get(r)));
                }
            }
        }
        return model.withGraph(new Graph(
                nodes, graph.slotCount(), graph.parameters(), graph.slots(), graph.priors(), graph.terms(), Map.of()));
    }

    /** Returns the coordinates of each likelihood that a copy runs, if it derives nothing and takes this long or more. */
    Map<String, int[]> keptLikelihoods(double leastMs) {
        Map<String, int[]> likelihoods = new TreeMap<>();
        kept.stream()
                .mapToObj(graph.nodes()::get)
                .filter(node -> node.kind() == GraphNode.Kind.LIKELIHOOD
                        && node.derives().isEmpty())
                .filter(node -> node.costMs() >= leastMs)
                .forEach(node -> likelihoods.put(node.name(), variables(node)));
        return likelihoods;
    }

    private GraphNode standIn(FittedOutputs piece, Polynomial polynomial) {
        List<Integer> slots = Arrays.stream(polynomial.frame().coordinates())
                .mapToObj(i -> sampledSlots[i])
                .toList();
        return forgiving(piece.node(polynomial, slots), () -> {});
    }

    boolean isFast(int coordinate) {
        String name = model.sampled().get(coordinate).name();
        return model.blocks().stream()
                .anyMatch(block -> block.parameters().contains(name)
                        && block.costMs() <= FAST_SHARE * model.blocks().get(0).costMs());
    }

    private int[] variables(GraphNode node) {
        return Objects.requireNonNull(causes.get(node.result())).stream().toArray();
    }

    private void traceCauses() {
        for (int i = 0; i < sampledSlots.length; i++) {
            causes.computeIfAbsent(sampledSlots[i], slot -> new BitSet()).set(i);
        }
        for (GraphNode node : graph.nodes()) {
            BitSet all = new BitSet();
            node.inputSlots().forEach(slot -> all.or(causes.getOrDefault(slot, new BitSet())));
            node.outputSlots().forEach(slot -> causes.put(slot, all));
        }
    }

    /** Works back from the priors and likelihoods, so that nothing is kept or replaced that they do not need. */
    private void plan() {
        BitSet runnable = runnable();
        BitSet wanted = new BitSet();
        graph.priors().values().forEach(wanted::set);
        graph.terms().values().forEach(wanted::set);
        if (derived) {
            Arrays.stream(graph.slotsOf(model.derived())).forEach(wanted::set);
        }
        for (int n = graph.nodes().size() - 1; n >= 0; n--) {
            GraphNode node = graph.nodes().get(n);
            if (node.outputSlots().stream().noneMatch(wanted::get)) {
                continue;
            }
            boolean replaceable = node.kind() == GraphNode.Kind.STAGE
                    && !node.needs().isEmpty()
                    && node.gives().values().stream().filter(wanted::get).allMatch(slot -> offered(node, slot));
            if (runnable.get(n) && !replaceable) {
                kept.set(n);
                node.inputSlots().forEach(wanted::set);
                continue;
            }
            for (FittedOutputs piece : pieces(node, wanted)) {
                replacements.add(new Replacement(n, piece, variables(node)));
                piece.shell().inputSlots().forEach(wanted::set);
            }
        }
    }

    /** Returns the nodes that are cheap, and whose products a copy can have. */
    private BitSet runnable() {
        BitSet runnable = new BitSet();
        BitSet available = new BitSet();
        for (int n = 0; n < graph.nodes().size(); n++) {
            GraphNode node = graph.nodes().get(n);
            boolean runs = isAffordable(node) && node.needs().values().stream().allMatch(available::get);
            runnable.set(n, runs);
            node.gives().values().forEach(slot -> available.set(slot, runs || offered(node, slot)));
        }
        return runnable;
    }

    private boolean isAffordable(GraphNode node) {
        Block slowest = model.blocks().get(0);
        boolean wide = variables(node).length > WIDE && slowest.components().indexOf(node.name()) != 0;
        return node.costMs() <= (wide ? 0.5 : CHEAP_SHARE) * slowest.costMs();
    }

    private List<FittedOutputs> pieces(GraphNode node, BitSet wanted) {
        List<FittedOutputs> pieces = new ArrayList<>();
        Map<String, Integer> derives = new TreeMap<>(node.derives());
        derives.values().removeIf(slot -> !wanted.get(slot));
        if (!derives.isEmpty()) {
            pieces.add(FittedOutputs.ofDerived(node, derives));
        }
        for (StandIn<?> standIn : node.standIns()) {
            Integer slot = node.gives().get(standIn.product());
            if (slot != null && wanted.get(slot) && offered(node, slot)) {
                pieces.add(FittedOutputs.ofProduct(node, standIn, reads(node, standIn)));
            }
        }
        // Every piece writes the node's result, so ln L goes last.
        if (node.kind() == GraphNode.Kind.LIKELIHOOD) {
            pieces.add(FittedOutputs.ofLogLikelihood(node));
        }
        return pieces;
    }

    private boolean offered(GraphNode node, int slot) {
        return node.standIns().stream()
                .anyMatch(standIn -> Objects.equals(node.gives().get(standIn.product()), slot)
                        && reads(node, standIn).size() == standIn.parameters().size());
    }

    /** Returns the slots of those of a stand-in's parameters that are read by the time its stage runs. */
    private Map<String, Integer> reads(GraphNode stage, StandIn<?> standIn) {
        Map<String, Integer> reads = new LinkedHashMap<>();
        for (GraphNode node : graph.nodes().subList(0, graph.nodes().indexOf(stage) + 1)) {
            for (Parameter parameter : standIn.parameters()) {
                Integer slot = node.reads().get(parameter.name());
                if (slot != null && node.isComponent()) {
                    reads.put(parameter.name(), slot);
                }
            }
        }
        return reads;
    }

    /** Far from its centre a polynomial gives products that no universe has, and a component may throw anything. */
    private static GraphNode forgiving(GraphNode node, Runnable onCall) {
        return new GraphNode(
                node.name(),
                node.kind(),
                node.reads(),
                node.needs(),
                node.derives(),
                node.gives(),
                node.result(),
                node.costMs(),
                (inputs, outputs) -> {
                    onCall.run();
                    try {
                        return node.body().applyAsDouble(inputs, outputs);
                    } catch (RuntimeException refused) {
                        throw new PointRejectedException("no result for a stand-in", refused.toString());
                    }
                },
                List.of());
    }
}
