package org.lenswalk.chains.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.lenswalk.model.Model;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.model.Values;
import org.lenswalk.sampler.Row;

/** The columns of a model's chains, in Cobaya's order and layout, and the files that describe them to GetDist. */
final class ChainColumns {
    private static final int MIN_WIDTH = 15;
    private static final int DIGITS = 8;
    private static final int BEFORE_PARAMETERS = 2;

    private record Column(String name, String latex, boolean derived) {}

    private final Model model;
    private final List<Column> columns = new ArrayList<>();

    ChainColumns(Model model) {
        this.model = model;
        columns.add(new Column("weight", "", false));
        columns.add(new Column("minuslogpost", "", false));
        model.sampled().forEach(spec -> columns.add(new Column(spec.name(), spec.latex(), false)));
        model.derived().forEach(spec -> columns.add(new Column(spec.name(), spec.latex(), true)));
        addSum("minuslogprior", "-\\log\\pi", model.priorNames());
        addSum(
                "chi2",
                "\\chi^2",
                model.likelihoods().stream().map(like -> like.name()).toList());
    }

    String header() {
        StringBuilder line = new StringBuilder();
        appendLine(line, columns.stream().map(Column::name).toList());
        return line.replace(0, 1, "#").toString();
    }

    void append(StringBuilder text, Row row) {
        Values values = row.values();
        List<Double> numbers = new ArrayList<>(columns.size());
        numbers.add(-values.logPosterior());
        numbers.addAll(values.sampled());
        numbers.addAll(values.derived());
        numbers.add(-values.logPrior());
        values.logPriors().forEach(logPrior -> numbers.add(-logPrior));
        numbers.add(values.totalChi2());
        numbers.addAll(values.chi2());
        List<String> cells = new ArrayList<>(columns.size());
        cells.add(Long.toString(row.weight()));
        numbers.forEach(number -> cells.add(Digits.of(number, DIGITS)));
        appendLine(text, cells);
    }

    String paramnames() {
        return columns.stream()
                .skip(BEFORE_PARAMETERS)
                .map(column -> column.name() + (column.derived() ? "*" : "") + "\t" + label(column.latex()) + "\n")
                .collect(Collectors.joining());
    }

    String ranges() {
        StringBuilder text = new StringBuilder();
        for (ParameterSpec spec : model.parameters()) {
            if (spec.role() instanceof ParameterSpec.Sampled sampled) {
                text.append(range(spec, sampled.prior().min(), sampled.prior().max()));
            } else if (spec.role() instanceof ParameterSpec.Derived derived) {
                text.append(range(spec, derived.min(), derived.max()));
            } else if (spec.role() instanceof ParameterSpec.Fixed fixed) {
                text.append(range(spec, fixed.value(), fixed.value()));
            }
        }
        return text.toString();
    }

    private void addSum(String name, String latex, List<String> terms) {
        columns.add(new Column(name, latex, true));
        for (String term : terms) {
            String subscript = "_\\mathrm{" + term.replace("_", "\\ ") + "}";
            columns.add(new Column(name + "__" + term.replaceAll("[\\s*?#]", "_"), latex + subscript, true));
        }
    }

    private void appendLine(StringBuilder text, List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            int padding = Math.max(MIN_WIDTH, columns.get(i).name().length())
                    - cells.get(i).length();
            text.append(" ".repeat(Math.max(0, padding))).append(cells.get(i));
            text.append(i + 1 < cells.size() ? ' ' : '\n');
        }
    }

    /** GetDist adds the dollars, reads # as a comment and ! as a backslash, and takes one line a parameter. */
    private static String label(String latex) {
        return latex.replaceAll("\\\\?[$#!]", "").replaceAll("\\s+", " ").strip();
    }

    private static String range(ParameterSpec spec, double min, double max) {
        return spec.name() + " " + limit(min) + " " + limit(max) + "\n";
    }

    private static String limit(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "N";
    }
}
