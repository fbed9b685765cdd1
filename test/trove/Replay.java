import gnu.trove.TCollections;
import gnu.trove.strategy.HashingStrategy;
import java.io.*;
import java.lang.reflect.*;
import java.util.*;

/**
 * Makes one call on Trove or fastutil for each line of input and prints its answer. A line is a path of method
 * names and the arguments, separated by tabs. An argument is a sigil and a comma-separated list:
 *
 * <pre>
 *   =x       a key or value            ?a,b     a procedure: false if its first argument is listed
 *   [a,b     an array or collection    >x,a,b   a function: x for a listed value, else that value
 *   {k,v,…   another table like this
 * </pre>
 */
public class Replay {
  static String[] recipe;
  static Object table;

  static final HashingStrategy<String> IGNORE_CASE = new HashingStrategy<>() {
    public int computeHashCode(String key) { return key.toLowerCase(Locale.ROOT).hashCode(); }
    public boolean equals(String a, String b) { return a.equalsIgnoreCase(b); }
  };

  static Object parse(Class<?> type, String text) {
    if (type == byte.class || type == Byte.class) return Byte.valueOf(text);
    if (type == short.class || type == Short.class) return Short.valueOf(text);
    if (type == char.class || type == Character.class) return (char) Integer.parseInt(text);
    if (type == int.class || type == Integer.class) return Integer.valueOf(text);
    if (type == long.class || type == Long.class) return Long.valueOf(text);
    if (type == float.class || type == Float.class) return (float) Double.parseDouble(text);
    if (type == double.class || type == Double.class) return Double.valueOf(text);
    return text;
  }

  static String show(Object x) {
    if (x instanceof Character) return String.valueOf((int) (Character) x);
    if (x instanceof Float) return String.valueOf((double) (Float) x);
    if (x == null || !x.getClass().isArray()) return String.valueOf(x);
    StringJoiner elements = new StringJoiner(",");
    for (int i = 0; i < Array.getLength(x); i++) elements.add(show(Array.get(x, i)));
    return elements.toString();
  }

  static boolean listed(Object x, List<String> list) {
    return list.stream().anyMatch(text -> x.equals(parse(x.getClass(), text)));
  }

  static List<String> listOf(String argument) {
    return argument.length() == 1 ? List.of() : List.of(argument.substring(1).split(","));
  }

  /** The argument as this type of parameter, or null if it cannot be one. */
  static Object convert(Class<?> type, String argument) throws Throwable {
    List<String> list = listOf(argument);
    switch (argument.charAt(0)) {
      case '=':
        return parse(type, list.get(0));
      case '[':
        if (type == Collection.class && list.stream().allMatch(text -> text.matches("[a-zA-Z]+_.*"))) return list;
        if (!type.isArray()) return null;
        Object array = Array.newInstance(type.getComponentType(), list.size());
        for (int i = 0; i < list.size(); i++) Array.set(array, i, parse(type.getComponentType(), list.get(i)));
        return array;
      case '{':
        Object other = create();
        for (int i = 0; i < list.size(); i += 2) call(other, "put", "=" + list.get(i), "=" + list.get(i + 1));
        return type.isInstance(other) ? other : null;
      default:
        InvocationHandler body = (self, method, args) -> argument.startsWith("?")
            ? (Object) !listed(args[0], list)
            : listed(args[0], list.subList(1, list.size())) ? parse(args[0].getClass(), list.get(0)) : args[0];
        return type.isInterface() ? Proxy.newProxyInstance(Replay.class.getClassLoader(), new Class<?>[] {type}, body) : null;
    }
  }

  static Object[] convertAll(Executable code, String... arguments) throws Throwable {
    Class<?>[] types = code.getParameterTypes();
    if (types.length != arguments.length) return null;
    Object[] values = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      values[i] = types[i] == HashingStrategy.class ? IGNORE_CASE : convert(types[i], arguments[i]);
      if (values[i] == null) return null;
    }
    return values;
  }

  static Object create() throws Throwable {
    for (Constructor<?> constructor : Class.forName(recipe[1]).getConstructors()) {
      Object[] values = convertAll(constructor, Arrays.copyOfRange(recipe, 2, recipe.length));
      if (values != null) return constructor.newInstance(values);
    }
    throw new NoSuchMethodException(String.join(" ", recipe));
  }

  /** Those that take primitives come first: fastutil also has each method for boxed keys and for any object. */
  static List<Method> overloads(Class<?> type, String name) {
    return Arrays.stream(type.getMethods())
        .filter(method -> method.getName().equals(name))
        .sorted(Comparator.comparingLong(method -> Arrays.stream(method.getParameterTypes()).filter(t -> !t.isPrimitive()).count()))
        .toList();
  }

  static Object call(Object target, String name, String... arguments) throws Throwable {
    if (name.equals("unmodifiable")) {
      for (Method method : TCollections.class.getMethods())
        if (method.getName().matches("unmodifiable(Map|Set)") && method.getParameterTypes()[0].isInstance(target))
          return method.invoke(null, target);
    }
    if (name.equals("walk")) return walk(target, listOf(arguments[0]), arguments.length > 1 ? arguments[1] : null);
    for (Method method : overloads(target.getClass(), name)) {
      Object[] values = convertAll(method, arguments);
      if (values == null) continue;
      method.setAccessible(true);
      try {
        return method.invoke(target, values);
      } catch (InvocationTargetException wrapper) {
        throw wrapper.getCause();
      }
    }
    throw new NoSuchMethodException(target.getClass().getName() + "." + name);
  }

  /** Removes the listed keys through a cursor and gives any others `value`. Returns what it met. */
  static Object[] walk(Object target, List<String> doomed, String value) throws Throwable {
    List<Object> met = new ArrayList<>();
    for (Object cursor = call(target, "iterator"); (Boolean) call(cursor, "hasNext"); ) {
      if (value != null) call(cursor, "advance");
      Object key = call(cursor, value == null ? "next" : "key");
      met.add(key);
      if (listed(key, doomed)) call(cursor, "remove");
      else if (value != null) met.add(call(cursor, "setValue", value));
    }
    return met.toArray();
  }

  static String answer(String[] fields) throws Throwable {
    if (fields[0].equals("new")) {
      recipe = fields;
      table = create();
      return "null";
    }
    String[] path = fields[0].split("\\.");
    Object target = table;
    for (int i = 0; i < path.length - 1; i++) target = call(target, path[i]);
    try {
      return show(call(target, path[path.length - 1], Arrays.copyOfRange(fields, 1, fields.length)));
    } catch (UnsupportedOperationException refused) {
      return "unsupported";
    } catch (RuntimeException failure) {
      return failure.toString();
    }
  }

  public static void main(String[] args) throws Throwable {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    try (PrintWriter output = new PrintWriter(System.out)) {
      for (String line; (line = input.readLine()) != null; ) output.println(answer(line.split("\t")));
    }
  }
}
