package dcflex.internal.io;

import dcflex.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;

/**
 * The unpacked bytes of a compressed file or an archive. Refuses a file that grows as no job log
 * does, before it fills the disk or takes hours to read.
 */
final class UnpackLimit extends InputStream {
  /** Room for the largest trace, 50 million jobs, at 600 bytes a record. */
  private static final long MOST_GIGABYTES = 32;

  /** Real logs unpack to some tens of times their packed size. */
  private static final long MOST_GROWTH = 250;

  /** Any file may unpack to this much, however small it is. */
  private static final long ALLOWED_MEGABYTES = 250;

  private final String name;
  private final InputStream unpacked;
  private final LongSupplier packedBytes;
  private long unpackedBytes;

  /**
   * @param packedBytes how much of the packed file has been read so far
   */
  UnpackLimit(String name, InputStream unpacked, LongSupplier packedBytes) {
    this.name = name;
    this.unpacked = unpacked;
    this.packedBytes = packedBytes;
  }

  @Override
  public int read() throws IOException {
    int next = unpacked.read();
    count(next < 0 ? 0 : 1);
    return next;
  }

  @Override
  public int read(byte[] into, int from, int most) throws IOException {
    int read = unpacked.read(into, from, most);
    count(Math.max(0, read));
    return read;
  }

  private void count(int bytes) {
    unpackedBytes += bytes;
    if (unpackedBytes > MOST_GIGABYTES * 1_000_000_000) {
      throw refusal(MOST_GIGABYTES + " GB");
    }
    if (unpackedBytes
        > Math.max(ALLOWED_MEGABYTES * 1_000_000, MOST_GROWTH * packedBytes.getAsLong())) {
      throw refusal(ALLOWED_MEGABYTES + " MB and " + MOST_GROWTH + " times its packed size");
    }
  }

  private InputException refusal(String limit) {
    return new InputException(
        "%s unpacks to over %s, the limit. Check that it is the right file; if it is, unpack it yourself and name the files to read."
            .formatted(name, limit));
  }

  @Override
  public void close() throws IOException {
    unpacked.close();
  }
}
