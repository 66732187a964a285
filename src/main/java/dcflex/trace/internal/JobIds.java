package dcflex.trace.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A list of ids that takes about one byte for each character. Ten million strings would take half a
 * gigabyte, so ids are joined into blocks, in which each follows a character that holds its length.
 */
final class JobIds {
  private static final int IN_A_BLOCK = 64;

  private final List<String> blocks = new ArrayList<>();
  private final StringBuilder lastBlock = new StringBuilder();
  private int count;

  void add(String id) {
    int length = Math.min(id.length(), Character.MAX_VALUE);
    lastBlock.append((char) length).append(id, 0, length);
    if (++count % IN_A_BLOCK == 0) {
      blocks.add(lastBlock.toString());
      lastBlock.setLength(0);
    }
  }

  String get(int job) {
    CharSequence block =
        job / IN_A_BLOCK < blocks.size() ? blocks.get(job / IN_A_BLOCK) : lastBlock;
    int at = 0;
    for (int before = job % IN_A_BLOCK; before > 0; before--) {
      at += 1 + block.charAt(at);
    }
    return block.subSequence(at + 1, at + 1 + block.charAt(at)).toString();
  }
}
