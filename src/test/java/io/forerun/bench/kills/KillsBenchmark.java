package io.forerun.bench.kills;

import io.forerun.testing.Ledger;
import io.forerun.testing.Service;
import io.forerun.testing.Signals;
import io.forerun.testing.Views;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** SIGKILLs at random moments, while four streams ingest and are checkpointed all the time. */
public final class KillsBenchmark {
  private enum Victim {
    SERVICE,
    POSTGRES,
    BOTH
  }

  private KillsBenchmark() {}

  public static void main(String[] args) throws InterruptedException {
    int kills = args.length > 0 ? Integer.parseInt(args[0]) : 50;
    Random random = new Random(args.length > 1 ? Long.parseLong(args[1]) : 1);
    Service service = new Service().withSetting("forerun.checkpoint-interval", "200ms").start();
    List<Ledger> ledgers =
        IntStream.range(0, 4).mapToObj(i -> new Ledger(service.api(), "s" + i)).toList();
    try {
      for (int kill = 1; kill <= kills; kill++) {
        ledgers.forEach(Ledger::awaitProgress);
        Thread.sleep(random.nextInt(600));
        Victim victim = Victim.values()[random.nextInt(Victim.values().length)];
        System.err.printf("kill %d of %d: %s%n", kill, kills, victim);
        kill(service, victim);
      }
      ledgers.forEach(Ledger::finish);
      kill(service, Victim.SERVICE);
      System.exit(report(service, ledgers, kills) ? 0 : 1);
    } finally {
      ledgers.forEach(Ledger::close);
    }
  }

  private static void kill(Service service, Victim victim) {
    if (victim != Victim.SERVICE) {
      ProcessHandle postmaster = Signals.postgresIn(service.dataDirectory()).orElseThrow();
      Stream.concat(Stream.of(postmaster), postmaster.children())
          .toList()
          .forEach(ProcessHandle::destroyForcibly);
    }
    if (victim != Victim.POSTGRES) {
      service.kill();
      service.start();
    }
  }

  private static boolean report(Service service, List<Ledger> ledgers, int kills) {
    long acknowledged = 0;
    long lost = 0;
    long doubled = 0;
    int differing = 0;
    System.out.println("stream  acknowledged     stored  retries  answers as an offline replay");
    for (int i = 0; i < ledgers.size(); i++) {
      Ledger ledger = ledgers.get(i);
      List<Object> view = Views.of(service.api(), "s" + i);
      long stored = (Long) view.get(0);
      boolean same = view.equals(ledger.expectedView());
      System.out.printf(
          "s%-6d %12d %10d %8d  %s%n",
          i, ledger.events(), stored, ledger.retries(), same ? "yes" : "NO");
      acknowledged += ledger.events();
      lost += Math.max(0, ledger.events() - stored);
      doubled += Math.max(0, stored - ledger.events());
      differing += same ? 0 : 1;
    }
    System.out.printf(
        "{\"kills\":%d,\"acknowledgedEvents\":%d,\"lostEvents\":%d,\"duplicatedEvents\":%d,\"differingStreams\":%d}%n",
        kills, acknowledged, lost, doubled, differing);
    return differing == 0;
  }
}
