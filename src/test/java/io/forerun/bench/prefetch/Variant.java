package io.forerun.bench.prefetch;

import io.forerun.testing.Service;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One way to run a workload.
 *
 * @param evicted whether the tree is dropped from the cache before each run
 * @param stream the agent's stream, or empty for no agent
 * @param launcher the words before the command
 */
record Variant(String name, boolean evicted, String stream, String model, List<String> launcher) {
  private static final List<String> JAR = List.of(Service.JAVA, "-jar", Service.JAR.toString());
  private static final String WITH_VMTOUCH =
      "vmtouch -qt \"$0\" & \"$@\"; status=$?; kill $! 2>/dev/null; wait; exit $status";

  static List<Variant> all(Workload workload, Path tree, Path work, Service service) {
    List<Variant> all = new ArrayList<>();
    all.add(new Variant("cold", true, "", "", List.of()));
    all.add(new Variant("hot", false, "", "", List.of()));
    for (String model : List.of("noah", "pcm", "epcm", "auto")) {
      String stream = workload.label() + "-" + model;
      all.add(agent(model, JAR, stream, model, service, "--mount", tree.toString()));
    }
    Variant auto = all.get(all.size() - 1);
    all.add(new Variant("auto, hot", false, auto.stream, auto.model, auto.launcher));
    if (workload != Workload.SCAN) {
      // With no mount named, it traces with strace and learns the compiler's own files too.
      all.add(agent("auto, strace", JAR, workload.label() + "-strace", "auto", service));
      List<String> installed =
          List.of("env", "XDG_CACHE_HOME=" + work.resolve("cache"), "sh", work + "/bin/forerun");
      all.add(agent("same, installed", installed, workload.label() + "-bin", "auto", service));
    }
    all.add(
        new Variant("vmtouch", true, "", "", List.of("sh", "-c", WITH_VMTOUCH, tree.toString())));
    return all;
  }

  private static Variant agent(
      String name,
      List<String> forerun,
      String stream,
      String model,
      Service service,
      String... options) {
    List<String> call = new ArrayList<>(forerun);
    call.addAll(List.of("prefetch", "--url", service.url(), "--stream", stream));
    call.addAll(List.of(options));
    call.add("--");
    return new Variant(name, true, stream, model, call);
  }

  boolean needsLearning() {
    return evicted && !stream.isEmpty();
  }
}
