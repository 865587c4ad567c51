package org.lenswalk.checkpoint.entry;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lenswalk.files.entry.LocalFiles;
import org.lenswalk.files.entry.OutputFiles;
import org.lenswalk.files.entry.OutputPrefix;
import org.lenswalk.files.entry.OutputPrefix.Part;
import org.lenswalk.spi.InputException;

/**
 * A checkpoint on disk: a line of text with the format, {@link PlainData}, and the SHA-256 of both. It is kept twice,
 * so that damage to one file loses nothing.
 */
final class CheckpointFiles {
    /** Rises when a release changes a record that {@link Checkpoint} reaches. Every released format must stay readable. */
    static final int FORMAT = 2;

    private static final String TITLE = "Lenswalk checkpoint, format ";
    private static final Pattern FIRST_LINE = Pattern.compile(TITLE + "(\\d{1,9})\n");
    private static final int CHECKSUM_BYTES = 32;
    private static final long MAX_BYTES = Integer.MAX_VALUE - 16;

    private CheckpointFiles() {}

    static void write(OutputPrefix prefix, Checkpoint checkpoint) {
        byte[] title = (TITLE + FORMAT + "\n").getBytes(StandardCharsets.US_ASCII);
        byte[] data = PlainData.encode(checkpoint);
        ByteBuffer whole = ByteBuffer.allocate(title.length + data.length + CHECKSUM_BYTES)
                .put(title)
                .put(data);
        whole.put(sha256(whole.array(), whole.position()));
        for (Path file : copies(prefix)) {
            OutputFiles.replaceDurably(file, prefix.file(Part.CHECKPOINT_PARTIAL), whole.array());
        }
    }

    /** Returns the first sound copy, or nothing if there is none at all. */
    static Optional<Checkpoint> read(OutputPrefix prefix, Consumer<String> warn) {
        List<String> faults = new ArrayList<>();
        for (Path file : copies(prefix)) {
            if (!Files.exists(file)) {
                continue;
            }
            try {
                Checkpoint checkpoint = read(file);
                faults.forEach(fault -> warn.accept("%s. Its copy, %s, is used.".formatted(fault, file.getFileName())));
                return Optional.of(checkpoint);
            } catch (IOException e) {
                faults.add("%s is unusable: %s".formatted(file, LocalFiles.reason(e)));
            }
        }
        if (faults.isEmpty()) {
            return Optional.empty();
        }
        throw new InputException(("%s. The run cannot be resumed, but its chains are untouched. Restore a checkpoint "
                        + "from a backup, or start another run with --output and this one's .covmat.")
                .formatted(String.join(". ", faults)));
    }

    private static Checkpoint read(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new IOException("it is too large for a checkpoint");
        }
        byte[] bytes = Files.readAllBytes(file);
        int end = bytes.length - CHECKSUM_BYTES;
        Matcher title = FIRST_LINE.matcher(new String(bytes, 0, Math.min(64, bytes.length), StandardCharsets.US_ASCII));
        if (!title.lookingAt()) {
            throw new IOException("it is damaged, or another program wrote it");
        }
        if (end < title.end() || !Arrays.equals(sha256(bytes, end), Arrays.copyOfRange(bytes, end, bytes.length))) {
            throw new IOException("it is damaged (its checksum is wrong)");
        }
        if (Integer.parseInt(title.group(1)) > FORMAT) {
            throw new InputException(
                    file.toString(),
                    0,
                    "This checkpoint has format %s, but %s is the newest known. Update Lenswalk."
                            .formatted(title.group(1), FORMAT));
        }
        byte[] data = Arrays.copyOfRange(bytes, title.end(), end);
        return Integer.parseInt(title.group(1)) == FORMAT
                ? PlainData.decode(data, Checkpoint.class)
                : PlainData.decode(data, CheckpointMigration::fromFormat1, Checkpoint.class);
    }

    private static List<Path> copies(OutputPrefix prefix) {
        return List.of(prefix.file(Part.CHECKPOINT), prefix.file(Part.CHECKPOINT_COPY));
    }

    private static byte[] sha256(byte[] bytes, int length) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(bytes, 0, length);
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }
}
