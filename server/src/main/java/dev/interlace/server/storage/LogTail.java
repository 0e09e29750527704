package dev.interlace.server.storage;

import com.google.protobuf.CodedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * What follows the last sound entry of the log's open file. Ratis fills that file with zeros, and then writes each
 * entry as its length, its bytes and their checksum. It takes anything odd at the end for an unfinished write, or else
 * for damage, by rules that get both wrong.
 */
final class LogTail {
    /** What is there. */
    enum Kind {
        NOTHING,
        /** A write that never finished, so that nobody was told of it. */
        TORN,
        DAMAGED
    }

    /** The least that a disk writes whole. */
    private static final int SECTOR_BYTES = 512;

    /** Every entry starts with its term, which is protobuf's field 1. */
    private static final byte FIRST_TAG = 8;

    private final byte[] file;
    private final int start;

    LogTail(byte[] file, int start) {
        this.file = file;
        this.start = Math.min(start, file.length);
    }

    Kind kind() {
        if (isZero(start, file.length)) {
            return Kind.NOTHING;
        }
        for (int position = start + 1; position < file.length; position++) {
            if (isSoundEntryAt(position)) {
                return Kind.DAMAGED;
            }
        }
        return lacksAPiece() ? Kind.TORN : Kind.DAMAGED;
    }

    /** One that is all there and yet wrong was written whole, and may have been committed. */
    private boolean lacksAPiece() {
        long end = endOfEntryAt(start);
        if (end > file.length || isZero((int) end - Integer.BYTES, (int) end)) {
            return true;
        }
        for (int sector = start - start % SECTOR_BYTES; sector < end; sector += SECTOR_BYTES) {
            if (isZero(Math.max(start, sector), Math.min(file.length, sector + SECTOR_BYTES))) {
                return true;
            }
        }
        return false;
    }

    private boolean isSoundEntryAt(int position) {
        long end = file[position] == 0 ? Long.MAX_VALUE : endOfEntryAt(position);
        if (end > file.length) {
            return false;
        }
        int first = position;
        while (file[first] < 0) {
            first++;
        }
        if (file[first + 1] != FIRST_TAG) {
            return false;
        }
        CRC32C checksum = new CRC32C();
        checksum.update(file, position, (int) end - Integer.BYTES - position);
        return (int) checksum.getValue() == ByteBuffer.wrap(file).getInt((int) end - Integer.BYTES);
    }

    /** By its own word; beyond the file if that cannot be read. */
    private long endOfEntryAt(int position) {
        try {
            CodedInputStream in = CodedInputStream.newInstance(file, position, file.length - position);
            long length = Integer.toUnsignedLong(in.readRawVarint32());
            return position + in.getTotalBytesRead() + length + Integer.BYTES;
        } catch (IOException e) {
            return Long.MAX_VALUE;
        }
    }

    private boolean isZero(int from, int to) {
        for (int i = from; i < to; i++) {
            if (file[i] != 0) {
                return false;
            }
        }
        return true;
    }
}
