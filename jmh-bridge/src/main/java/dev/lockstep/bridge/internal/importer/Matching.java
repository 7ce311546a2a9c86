package dev.lockstep.bridge.internal.importer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds a benchmark among others when either may be spelt less than exactly. */
final class Matching {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?\\d{1,30}(\\.\\d{1,30})?([eE][+-]?\\d{1,3})?");
  private static final Pattern GROUPED =
      Pattern.compile("-?[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3}){0,9}");

  private final Map<Key, List<Entry>> candidates = new HashMap<>();

  /** Prepares to search these entries. */
  Matching(Collection<Entry> entries) {
    for (Entry entry : entries) {
      candidates.computeIfAbsent(bucket(entry.key()), key -> new ArrayList<>()).add(entry);
    }
  }

  /** Returns the entries that can be this benchmark. The same spelling wins over a similar one. */
  List<Entry> find(Key key, Fidelity fidelity) {
    List<Entry> found =
        candidates.getOrDefault(bucket(key), List.of()).stream()
            .filter(entry -> matches(key, fidelity, entry.key(), entry.fidelity()))
            .toList();
    found = prefer(found, entry -> entry.key().benchmark().equals(key.benchmark()));
    return prefer(found, entry -> entry.key().params().equals(key.params()));
  }

  private static List<Entry> prefer(List<Entry> entries, Predicate<Entry> better) {
    List<Entry> preferred = entries.stream().filter(better).toList();
    return preferred.isEmpty() ? entries : preferred;
  }

  private static Key bucket(Key key) {
    return new Key(key.method(), key.mode(), values(key, true, true), 0);
  }

  private static boolean matches(Key a, Fidelity aFidelity, Key b, Fidelity bFidelity) {
    boolean table = aFidelity == Fidelity.TABLE || bFidelity == Fidelity.TABLE;
    boolean sheet = aFidelity == Fidelity.SPREADSHEET || bFidelity == Fidelity.SPREADSHEET;
    return (a.threads() == b.threads() || a.threads() == 0 || b.threads() == 0)
        && values(a, table, sheet).equals(values(b, table, sheet))
        && sameName(
            a.benchmark(), aFidelity == Fidelity.TABLE, b.benchmark(), bFidelity == Fidelity.TABLE);
  }

  /** CSV cannot tell an empty value from none, nor a table {@code N/A} from none. */
  private static Map<String, String> values(Key key, boolean table, boolean sheet) {
    Map<String, String> values = new HashMap<>();
    key.params()
        .forEach(
            (name, text) -> {
              String value = table || sheet ? text.strip().replaceAll("\\s+", " ") : text;
              if (!value.isEmpty() && !(table && value.equals("N/A"))) {
                values.put(name, sheet ? asCell(value) : value);
              }
            });
    return values;
  }

  private static String asCell(String value) {
    String number =
        GROUPED.matcher(value).matches()
            ? value.replaceAll("[.,' ]", "")
            : value.replaceAll("(?<=\\d)[, ](?=\\d{3}(?!\\d))", "").replace(',', '.');
    if (NUMBER.matcher(number).matches()) {
      return new BigDecimal(number).stripTrailingZeros().toString();
    }
    return value.equals("TRUE") || value.equals("FALSE") ? value.toLowerCase(Locale.ROOT) : value;
  }

  /** JMH drops the packages that all rows share, or cuts each of them to its first letter. */
  private static boolean sameName(String a, boolean aShort, String b, boolean bShort) {
    String[] as = a.split("\\.", -1);
    String[] bs = b.split("\\.", -1);
    if (as.length > bs.length) {
      return sameName(b, bShort, a, aShort);
    }
    int dropped = bs.length - as.length;
    for (int i = 0; i < bs.length; i++) {
      boolean same =
          i < dropped
              ? aShort && (isPackage(bs[i]) || as.length == 1)
              : as[i - dropped].equals(bs[i])
                  || (aShort && isInitial(as[i - dropped], bs[i]))
                  || (bShort && isInitial(bs[i], as[i - dropped]));
      if (!same) {
        return false;
      }
    }
    return true;
  }

  private static boolean isInitial(String initial, String part) {
    return initial.length() == 1 && part.startsWith(initial) && isPackage(part);
  }

  private static boolean isPackage(String part) {
    return part.equals(part.toLowerCase(Locale.ROOT));
  }
}
