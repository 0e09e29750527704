package dev.interlace.server.storage;

import dev.interlace.server.stored.Snapshot;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.ratis.io.MD5Hash;
import org.apache.ratis.util.MD5FileUtil;

/** Snapshot files, each with the checksum file that Ratis keeps beside it. */
final class Snapshots {
    private Snapshots() {}

    /** The slow part. It writes beside the file, and {@link #publish} is next. */
    static MD5Hash prepare(Snapshot snapshot, Path file) throws IOException {
        try (FileOutputStream out = new FileOutputStream(unfinished(file).toFile())) {
            BufferedOutputStream buffered = new BufferedOutputStream(out, 1 << 16);
            snapshot.writeTo(buffered);
            buffered.flush();
            out.getFD().sync();
        } catch (IOException e) {
            Files.deleteIfExists(unfinished(file));
            throw e;
        }
        return MD5FileUtil.computeMd5ForFile(unfinished(file).toFile());
    }

    /**
     * The checksum is in place first, so that a snapshot without one is damage and not a crash. Call this on Ratis's
     * own thread, which would otherwise tidy that checksum away as an orphan.
     */
    static void publish(Path file, MD5Hash checksum) throws IOException {
        MD5FileUtil.saveMD5File(file.toFile(), checksum);
        Files.move(unfinished(file), file, StandardCopyOption.ATOMIC_MOVE);
        DataDirectory.sync(file.resolveSibling("."));
    }

    private static Path unfinished(Path file) {
        return file.resolveSibling("unfinished");
    }

    /** Throws {@link dev.interlace.server.input.InputException} if it is damaged or too new. */
    static Snapshot read(Path directory, Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (!MD5FileUtil.computeMd5ForFile(file.toFile()).equals(MD5FileUtil.readStoredMd5ForFile(file.toFile()))) {
                throw DataDirectory.damaged(directory, file.getFileName() + " has the wrong checksum, or none");
            }
            Snapshot snapshot = Snapshot.parseFrom(in);
            DataDirectory.checkFormat(directory, snapshot.getFormat());
            return snapshot;
        } catch (IOException e) {
            throw DataDirectory.damaged(directory, file.getFileName() + ": " + DataDirectory.causeOf(e));
        }
    }
}
