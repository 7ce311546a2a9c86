package dev.lockstep.bridge.internal.trace;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a benchmark can do that the trace must know of. All but the first and the last blind it. */
enum Deed {
  RANDOM(
      "draws unseeded random numbers",
      "java/util/(Splittable)?Random\\.<init>\\(\\)V|java/(security/SecureRandom\\.|util/concurrent/ThreadLocalRandom\\.current|lang/(Strict)?Math\\.random|util/UUID\\.randomUUID|util/random/RandomGenerator\\.(getDefault|of)|util/Collections\\.shuffle\\(Ljava/util/List;\\)).*"),
  DEFINES(
      "defines a class",
      ".*\\.define(Hidden|Anonymous)?Class\\w*\\(.*(\\[B|ByteBuffer;).*|java/(net/URLClassLoader|lang/(ModuleLayer|invoke/(LambdaMetafactory|MethodHandleProxies)))\\..*"),
  RESOURCE(
      "reads a class as data",
      ".*\\.get(System)?Resource(s|AsStream)?\\(Ljava/lang/String;\\)Ljava/.*"),
  /** A tracing JVM has a loader for each benchmark, so the answers are not those of a fork. */
  LOADERS(
      "asks about class loaders",
      "java/lang/\\w+\\.get(Context|System)?ClassLoader\\(.*|java/lang/Class\\.getProtectionDomain.*"),
  PROCESS("starts a process", "java/lang/(ProcessBuilder\\.(<init>|command)|Runtime\\.exec)\\(.*"),
  NATIVE(
      "loads native code",
      "java/lang/(System|Runtime)\\.load(Library)?\\(.*|java/lang/foreign/(Linker|SymbolLookup)\\..*"),
  /** Whatever of the JDK takes a file, but for making its name. */
  FILE(
      "reads a file",
      "java/(io/(FileInputStream|FileReader|RandomAccessFile)|util/(zip/Zip|jar/Jar)File)\\.<init>.*|java/io/File\\.(list\\w*|length|exists|toUR[IL])\\(.*|java/net/URL\\.open.*|(?!java/(io/File|nio/file/Path)\\.)javax?/[^(]*\\([^)]*Ljava/(io/File|nio/file/Path);.*"),
  /** The trace sees what then runs, but no instruction names what could. */
  FINDS_CODE(
      "finds code by its name",
      "java/lang/Class\\.(forName|newInstance|get(Declared)?(Method|Constructor)s?)\\(.*|.*\\.loadClass\\(Ljava/lang/String;.*|java/lang/invoke/MethodHandles\\$Lookup\\.(find(Class|Constructor|Special|Static|Virtual)|bind)\\(.*|java/(util/ServiceLoader|io/ObjectInputStream|beans/\\w+)\\..*|.*/Unsafe\\.allocateInstance.*");

  /** What follows the name of the method that does it. */
  final String words;

  private final Pattern calls;

  Deed(String words, String calls) {
    this.words = words;
    this.calls = Pattern.compile(calls);
  }

  /** Takes a call as its owner, a dot, its name and its descriptor. */
  static Optional<Deed> of(String call) {
    return Stream.of(values()).filter(deed -> deed.calls.matcher(call).matches()).findFirst();
  }

  /** Returns whether the arguments of its calls name files. */
  boolean namesFiles() {
    return this == PROCESS || this == NATIVE || this == FILE;
  }

  /** Returns whether it can run code that no call graph leads to. */
  boolean leavesTheGraph() {
    return this == DEFINES || this == PROCESS || this == NATIVE || this == FINDS_CODE;
  }
}
