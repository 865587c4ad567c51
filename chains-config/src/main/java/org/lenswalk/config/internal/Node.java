package org.lenswalk.config.internal;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lenswalk.model.Setting;
import org.lenswalk.model.Source;
import org.lenswalk.spi.InputException;
import org.lenswalk.text.internal.Spelling;

/**
 * A value of a run file that knows where it was written, so that every complaint about it has a file and a line.
 *
 * @param key   the key above it, or above the list that holds it
 * @param file  where it was written
 * @param line  the line of its key, or its own in a list; 0 if it came from no file
 * @param value null, a Boolean, Long, Double or String, {@link Items} or {@link Entries}
 * @param shown how it was written, or a phrase for a list or a mapping
 */
public record Node(
        String key, String file, int line, @Nullable Object value, String shown) {
    record Items(List<Node> nodes) {}

    record Entries(Map<String, Node> nodes) {}

    /** Returns a value typed outside any file, read as a run file would read it. {@code origin} names the flag. */
    public static Node typed(String origin, String key, String text) {
        return TreeReader.parse(origin, text, key);
    }

    static Node empty(String key, String file, int line) {
        return new Node(key, file, line, null, "empty");
    }

    Node holding(List<Node> items) {
        return new Node(key, file, line, new Items(List.copyOf(items)), "a list");
    }

    Node holding(Map<String, Node> entries) {
        var copy = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
        return new Node(key, file, line, new Entries(copy), "a mapping");
    }

    Node holding(String text) {
        return new Node(key, file, line, text, text);
    }

    Node holding(double number) {
        return new Node(key, file, line, number, String.valueOf(number));
    }

    Node renamed(String name) {
        return new Node(name, file, line, value, shown);
    }

    Node placedAt(Node place) {
        return new Node(place.key, place.file, place.line, value, shown);
    }

    /** Returns this with {@code later} laid over it: mappings merge key by key, anything else is replaced. */
    Node overlaidWith(Node later) {
        if (!isMapping() || !(later.isMapping() || later.isEmpty())) {
            return later;
        }
        Map<String, Node> merged = new LinkedHashMap<>(entries());
        later.entries().forEach((name, node) -> merged.merge(name, node, Node::overlaidWith));
        return later.holding(merged);
    }

    boolean isEmpty() {
        return value == null;
    }

    boolean isMapping() {
        return value instanceof Entries;
    }

    boolean isList() {
        return value instanceof Items;
    }

    boolean isText() {
        return value instanceof String;
    }

    boolean isNumber() {
        return value instanceof Number;
    }

    /** Returns the entries of a mapping, in the file's order. An empty value has none. */
    Map<String, Node> entries() {
        if (value instanceof Entries entries) {
            return entries.nodes();
        }
        if (isEmpty()) {
            return Map.of();
        }
        throw expected("a mapping of 'key: value' entries");
    }

    /** Returns an entry of this mapping, unless it is absent or empty. */
    Optional<Node> get(String name) {
        return Optional.ofNullable(entries().get(name)).filter(node -> !node.isEmpty());
    }

    /** Returns an entry of this mapping, which is empty if absent. */
    Node section(String name) {
        return get(name).orElse(empty(name, file, 0));
    }

    /** Refuses the first key of this mapping that is not among {@code valid}. */
    void allowOnly(Collection<String> valid) {
        for (Node entry : entries().values()) {
            if (!valid.contains(entry.key)) {
                String place = key.isEmpty() ? "" : " under '" + key + "'";
                throw entry.error(
                        "Unknown key '%s'%s. %s".formatted(entry.key, place, Spelling.hint(entry.key, valid)));
            }
        }
    }

    List<Node> items() {
        if (value instanceof Items items) {
            return items.nodes();
        }
        throw expected("a list");
    }

    /** Returns the items of a list, or a lone value as a list of one. */
    List<Node> oneOrMany() {
        return isList() ? items() : List.of(this);
    }

    /** Returns a number, which may be infinite. */
    double number() {
        if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
            return number.doubleValue();
        }
        throw expected("a number");
    }

    /** Returns a finite number. */
    public double finite() {
        if (!Double.isFinite(number())) {
            throw expected("a finite number");
        }
        return number();
    }

    double positive() {
        if (!(finite() > 0)) {
            throw expected("a positive number");
        }
        return number();
    }

    long whole(long min, long max) {
        // 1e5 is a common way to write a count. Beyond 2^53 a double no longer names one integer.
        boolean exact =
                value instanceof Long || (value instanceof Double x && x == Math.rint(x) && Math.abs(x) < 0x1p53);
        if (exact && value instanceof Number number && number.longValue() >= min && number.longValue() <= max) {
            return number.longValue();
        }
        throw expected("a whole number from %s to %s".formatted(min, max));
    }

    boolean flag() {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw expected("true or false");
    }

    /** Returns a single value as it was written: {@code output: 007} names a file, not a number. */
    String text() {
        if (isEmpty() || isList() || isMapping()) {
            throw expected("text");
        }
        return shown;
    }

    /** Returns the value as a Boolean, Number or String, or a List or Map of those. */
    Object plain() {
        if (isMapping()) {
            Map<String, Object> map = new LinkedHashMap<>();
            entries().forEach((name, node) -> map.put(name, node.plain()));
            return map;
        }
        if (isList()) {
            return items().stream().map(Node::plain).toList();
        }
        if (value == null) {
            throw error("'%s' has an empty value. Give it one, or remove it.".formatted(key));
        }
        return value;
    }

    /** Runs a check that does not know where its input came from, and blames this node if it fails. */
    public <T> T blamedFor(Supplier<T> check) {
        try {
            return check.get();
        } catch (InputException e) {
            throw e.at(file, line);
        }
    }

    /** As {@link #blamedFor}, for a constructor that validates its arguments. */
    <T> T build(Supplier<T> constructor) {
        try {
            return blamedFor(constructor);
        } catch (IllegalArgumentException e) {
            throw error(e.getMessage() + ".");
        }
    }

    InputException expected(String wanted) {
        String found = isEmpty() || isList() || isMapping() ? shown : "'" + shown + "'";
        if (isText() && Scalars.resolve(shown) instanceof Number) {
            found = "text. Remove the quotes around " + shown;
        }
        String subject = key.isEmpty() ? "A run file" : "'" + key + "'";
        return error("%s must be %s, but is %s.".formatted(subject, wanted, found));
    }

    /** Returns where this was written. */
    public Source source() {
        return new Source(file, line);
    }

    /** Returns this as the value of an option. */
    public Setting setting() {
        return new Setting(plain(), source());
    }

    /** Returns a complaint about this value. */
    public InputException error(String causeAndCure) {
        return new InputException(file, line, causeAndCure);
    }
}
