package io.forerun.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.forerun.model.Traffic.Access;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jol.info.GraphStats;

/** The part of the contract that is about memory, for every model in the registry. */
class ModelMemoryTest {
  static {
    // JOL would otherwise start a debugger process, to learn what it can also work out.
    System.setProperty("jol.skipHotspotSAAttach", "true");
    System.setProperty("jol.skipDynamicAttach", "true");
    System.setProperty("jol.magicFieldOffset", "true");
  }

  static Stream<ModelSpec> models() {
    return Models.all().stream().map(type -> ModelSpec.parse(type.name()));
  }

  @ParameterizedTest
  @MethodSource("models")
  void knowsItsOwnSize(ModelSpec spec) {
    Model model = spec.create();
    Cursor cursor = model.start();
    Traffic traffic = new Traffic(1, 5_000);
    for (int event = 0; event < 30_000; event++) {
      Access access = traffic.next();
      cursor.learn(access.slot(), access.program(), access.pauseMicros());
    }
    for (int resource = 4_000; resource < 5_000; resource++) {
      model.forget(resource);
    }
    long measured = heap(model);
    assertThat(model.bytes()).isCloseTo(measured, Offset.offset(measured / 10));
    long ofCursor = heap(model, cursor) - measured;
    assertThat((long) cursor.bytes()).isCloseTo(ofCursor, Offset.offset(16 + ofCursor / 4));
  }

  @ParameterizedTest
  @MethodSource("models")
  void aBusyResourceStopsGrowing(ModelSpec spec) {
    Model model = spec.create();
    Cursor cursor = model.start();
    int early = largestStateOfAHub(model, cursor, new Random(1), 12_000);
    int late = largestStateOfAHub(model, cursor, new Random(2), 12_000);
    assertThat(late).isLessThan(early * 5 / 4 + 100);
  }

  /** Visits resource 0 between ever different ones, from ever different programs. */
  private static int largestStateOfAHub(Model model, Cursor cursor, Random random, int visits) {
    int largest = 0;
    for (int visit = 1; visit <= visits; visit++) {
      cursor.learn(0, random.nextInt(), 0);
      cursor.learn(1 + random.nextInt(100_000), 0, 0);
      if (visit % 500 == 0) {
        StateWriter out = new StateWriter();
        model.saveResource(0, out);
        model.saveShared(out);
        cursor.save(out);
        largest = Math.max(largest, out.size());
      }
    }
    return largest;
  }

  @ParameterizedTest
  @MethodSource("models")
  void allocatesNothingOnceItKnowsTheTraffic(ModelSpec spec) {
    Cursor cursor = spec.create().start();
    Predictions out = new Predictions();
    Access[] round = Stream.generate(new Traffic(1, 30)::next).limit(200).toArray(Access[]::new);
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    replay(round, 100, cursor, out);
    long before = thread.getCurrentThreadAllocatedBytes();
    replay(round, 100, cursor, out);
    assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(100L * round.length);
  }

  private static void replay(Access[] round, int times, Cursor cursor, Predictions out) {
    for (int i = 0; i < times * round.length; i++) {
      Access access = round[i % round.length];
      out.clear();
      cursor.predictThenLearn(access.slot(), access.program(), access.pauseMicros(), out);
    }
  }

  private static long heap(Object... roots) {
    return GraphStats.parseInstance(roots).totalSize();
  }
}
