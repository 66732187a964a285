package dcflex.internal.io;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/**
 * Unpacks the pages of a Parquet file. The library's own codecs need Hadoop for gzip and Brotli.
 */
final class ParquetCodecs implements CompressionCodecFactory {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new Pages(codec);
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("These codecs only read.");
  }

  @Override
  public void release() {}

  private record Pages(CompressionCodecName codec) implements BytesInputDecompressor {
    @Override
    public BytesInput decompress(BytesInput page, int size) throws IOException {
      return BytesInput.from(unpack(page.toInputStream().readAllBytes(), size));
    }

    @Override
    public void decompress(ByteBuffer from, int packedSize, ByteBuffer into, int size)
        throws IOException {
      byte[] packed = new byte[packedSize];
      from.get(packed);
      into.put(unpack(packed, size));
    }

    @Override
    public void release() {}

    private byte[] unpack(byte[] packed, int size) throws IOException {
      if (size == 0) {
        return new byte[0];
      }
      return switch (codec) {
        case UNCOMPRESSED -> packed;
        case SNAPPY -> block(new SnappyDecompressor(), packed, size);
        case ZSTD -> block(new ZstdDecompressor(), packed, size);
        case LZ4_RAW -> block(new Lz4Decompressor(), packed, size);
        case LZ4 -> hadoopLz4(packed, size);
        case GZIP -> stream(new GZIPInputStream(new ByteArrayInputStream(packed)), size);
        case BROTLI -> stream(new BrotliInputStream(new ByteArrayInputStream(packed)), size);
        default -> throw new IOException(codec + " compression, which dcflex does not read");
      };
    }
  }

  private static byte[] block(Decompressor codec, byte[] packed, int size) throws IOException {
    byte[] page = new byte[size];
    if (codec.decompress(packed, 0, packed.length, page, 0, size) != size) {
      throw new IOException("a page is shorter than its header says");
    }
    return page;
  }

  private static byte[] stream(InputStream unpacking, int size) throws IOException {
    try (unpacking) {
      return IOUtils.toByteArray(unpacking, size);
    }
  }

  /**
   * Under the older name LZ4, Hadoop puts the unpacked and the packed length before each block.
   * Other writers leave them out.
   */
  private static byte[] hadoopLz4(byte[] packed, int size) throws IOException {
    ByteBuffer blocks = ByteBuffer.wrap(packed);
    ByteBuffer page = ByteBuffer.allocate(size);
    while (blocks.remaining() > 2 * Integer.BYTES) {
      int length = blocks.getInt();
      int packedLength = blocks.getInt();
      if (Math.min(length, packedLength) < 0
          || length > page.remaining()
          || packedLength > blocks.remaining()) {
        break;
      }
      byte[] block = new byte[packedLength];
      blocks.get(block);
      page.put(block(new Lz4Decompressor(), block, length));
    }
    return page.hasRemaining() ? block(new Lz4Decompressor(), packed, size) : page.array();
  }
}
