// Times Trove or fastutil as workers/table.js does Node.js contenders, and takes the same arguments.
import gnu.trove.map.hash.*;
import gnu.trove.set.hash.*;
import it.unimi.dsi.fastutil.doubles.*;
import it.unimi.dsi.fastutil.ints.*;
import it.unimi.dsi.fastutil.longs.*;
import java.io.IOException;
import java.nio.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

public class Peer {
  /** Keys of one type; only the matching array is filled. */
  record Keys(int[] i, long[] l, double[] d, int length) {}

  // A process loads one implementation of each, so the JIT inlines these calls.
  interface Table {
    void put(Keys keys, int at, int value);
    int get(Keys keys, int at);
    void remove(Keys keys, int at);
    void count(Keys keys, int at);
    int sum();
    int size();
  }

  interface KeySet {
    int intersect(KeySet other);
  }

  static String name, type, folder;
  static int rounds;

  static Keys read(String file) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Path.of(folder, file))).order(ByteOrder.LITTLE_ENDIAN);
      int length = bytes.capacity() / (type.equals("Int") ? 4 : 8);
      Keys keys = new Keys(new int[type.equals("Int") ? length : 0], new long[type.equals("Long") ? length : 0],
                           new double[type.equals("Double") ? length : 0], length);
      bytes.asIntBuffer().get(keys.i);
      bytes.asLongBuffer().get(keys.l);
      bytes.asDoubleBuffer().get(keys.d);
      return keys;
    } catch (IOException error) {
      throw new IllegalStateException(error);
    }
  }

  // Java has no generics over primitives, so commands.js repeats the part between the markers for each key type.
  // BEGIN Int
  static class TroveInt extends TIntIntHashMap implements Table {
    TroveInt(int capacity) { super(capacity == 0 ? 10 : capacity, 0.5f); no_entry_value = -1; }
    public void put(Keys keys, int at, int value) { put(keys.i[at], value); }
    public int get(Keys keys, int at) { return get(keys.i[at]); }
    public void remove(Keys keys, int at) { remove(keys.i[at]); }
    public void count(Keys keys, int at) { adjustOrPutValue(keys.i[at], 1, 1); }
    public int sum() { int[] sum = {0}; forEachEntry((key, value) -> { sum[0] += value; return true; }); return sum[0]; }
  }

  static class TroveIntSet extends TIntHashSet implements KeySet {
    TroveIntSet(Keys keys, int size) { for (int at = 0; at < size; at++) add(keys.i[at]); }
    public int intersect(KeySet other) {
      var both = new TIntHashSet();
      forEach(key -> { if (((TroveIntSet) other).contains(key)) both.add(key); return true; });
      return both.size();
    }
  }

  static class FastutilInt extends Int2IntOpenHashMap implements Table {
    FastutilInt(int capacity) { super(capacity == 0 ? 16 : capacity); defaultReturnValue(-1); }
    public void put(Keys keys, int at, int value) { put(keys.i[at], value); }
    public int get(Keys keys, int at) { return get(keys.i[at]); }
    public void remove(Keys keys, int at) { remove(keys.i[at]); }
    public void count(Keys keys, int at) { defRetValue = 0; addTo(keys.i[at], 1); }
    public int sum() { int sum = 0; for (var each = values().iterator(); each.hasNext(); ) sum += each.nextInt(); return sum; }
  }

  static class FastutilIntSet extends IntOpenHashSet implements KeySet {
    FastutilIntSet(Keys keys, int size) { for (int at = 0; at < size; at++) add(keys.i[at]); }
    public int intersect(KeySet other) {
      var both = new IntOpenHashSet();
      both.addAll(this);
      both.retainAll((FastutilIntSet) other);
      return both.size();
    }
  }
  // END Int

  static <S> void measure(String work, int operations, Supplier<S> setUp, ToIntFunction<S> run, IntUnaryOperator check) {
    List<Double> times = new ArrayList<>();
    Set<Integer> answers = new HashSet<>();
    // The first round is for the JIT.
    while (times.size() <= rounds) {
      S state = setUp.get();
      System.gc();
      long start = System.nanoTime();
      int result = run.applyAsInt(state);
      times.add((System.nanoTime() - start) / (double) operations);
      answers.add(check.applyAsInt(result));
    }
    times.remove(0);
    Collections.sort(times);
    for (int answer : answers) System.out.println(work + "\t" + times.get((rounds - 1) / 2) + "\t" + answer);
  }

  static Table create(int capacity) {
    return switch (name + type) {
      case "TroveInt" -> new TroveInt(capacity);
      case "TroveLong" -> new TroveLong(capacity);
      case "TroveDouble" -> new TroveDouble(capacity);
      case "fastutilInt" -> new FastutilInt(capacity);
      case "fastutilLong" -> new FastutilLong(capacity);
      default -> new FastutilDouble(capacity);
    };
  }

  static KeySet createSet(Keys keys, int size) {
    return switch (name + type) {
      case "TroveInt" -> new TroveIntSet(keys, size);
      case "TroveLong" -> new TroveLongSet(keys, size);
      case "TroveDouble" -> new TroveDoubleSet(keys, size);
      case "fastutilInt" -> new FastutilIntSet(keys, size);
      case "fastutilLong" -> new FastutilLongSet(keys, size);
      default -> new FastutilDoubleSet(keys, size);
    };
  }

  static Table build(Keys keys, int start, int size, int capacity) {
    Table table = create(capacity);
    for (int at = start; at < start + size; at++) table.put(keys, at, at);
    return table;
  }

  static int lookup(Table table, Keys keys, int[] out) {
    for (int at = 0; at < out.length; at++) out[at] = table.get(keys, at);
    return 0;
  }

  static int sumOf(int count, IntUnaryOperator each) {
    int sum = 0;
    for (int i = 0; i < count; i++) sum += each.applyAsInt(i);
    return sum;
  }

  static void run(String work, Keys keys, int size) {
    int tables = keys.length / size;
    IntUnaryOperator itself = x -> x;
    switch (work) {
      case "insert", "presized" -> measure(work, keys.length, () -> work.equals("insert") ? 0 : size,
          capacity -> sumOf(tables, n -> build(keys, n * size, size, capacity).size()), itself);
      case "hit", "miss" -> {
        Keys wanted = read(work.equals("hit") ? "hits" : "misses");
        Table table = build(keys, 0, size, 0);
        int[] out = new int[wanted.length];
        measure(work, out.length, () -> table, map -> lookup(map, wanted, out), x -> Arrays.stream(out).sum());
      }
      case "forEach" -> {
        Table table = build(keys, 0, size, 0);
        measure(work, keys.length, () -> table, map -> sumOf(tables, n -> map.sum()), itself);
      }
      case "delete" -> {
        Keys doomed = read("doomed");
        measure(work, keys.length, () -> {
          Table[] maps = new Table[tables];
          Arrays.setAll(maps, n -> build(keys, n * size, size, 0));
          return maps;
        }, maps -> sumOf(tables, n -> {
          for (int at = n * size; at < (n + 1) * size; at++) maps[n].remove(doomed, at);
          return size - maps[n].size();
        }), itself);
      }
      case "churn" -> {
        Keys added = read("misses"), removed = read("retired");
        measure(work, added.length, () -> build(keys, 0, size, 0), map -> {
          for (int at = 0; at < added.length; at++) {
            map.put(added, at, at);
            map.remove(removed, at);
          }
          return map.size();
        }, itself);
      }
      case "count" -> {
        Keys skewed = read("skewed");
        measure(work, skewed.length, () -> create(0), map -> {
          for (int at = 0; at < skewed.length; at++) map.count(skewed, at);
          return map.size() + map.get(keys, 0);
        }, itself);
      }
      case "intersection" -> {
        KeySet a = createSet(keys, size), b = createSet(read("overlap"), size);
        measure(work, keys.length, () -> a, set -> sumOf(tables, n -> set.intersect(b)), itself);
      }
      default -> {}
    }
  }

  public static void main(String[] args) {
    name = args[0];
    type = args[1];
    rounds = Integer.parseInt(args[4]);
    folder = args[5];
    Keys keys = read("keys");
    for (int round = 0; round < 20; round++) lookup(build(keys, 0, 20000, 0), keys, new int[40000]);
    for (int i = 6; i < args.length; i++) run(args[i], keys, Integer.parseInt(args[2]));
  }
}
