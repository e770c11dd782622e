package io.mixtura.integrationtests;

import java.io.File;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.example.host.Service;

/** Drives a service from many threads, and interrupts every other request at a random moment. */
final class Soak implements AutoCloseable {
  private static final int CLIENTS = 16;

  /** Delays are even on a log scale up to this, to reach every phase on any machine. */
  private static final double LATEST_INTERRUPT_MICROS = 500_000;

  final AtomicInteger answered = new AtomicInteger();
  final AtomicInteger interrupted = new AtomicInteger();

  private final Service service;
  private final List<String> answersAlone = new ArrayList<>();

  /** The clients outlive the measurements, as a server's threads do with what they hold. */
  private final ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  /** What the process holds once Mixtura's threads have ended and the garbage is collected. */
  record Resources(int threads, long heapBytes, long directBytes, List<Path> openFiles) {
    static Resources measure() throws IOException, InterruptedException {
      // First, since a collection would close a file that was merely forgotten.
      List<Path> files = openTemporaryFiles();
      while (Thread.getAllStackTraces().keySet().stream()
          .anyMatch(thread -> thread.getName().startsWith("mixtura"))) {
        Thread.sleep(100);
      }
      // A direct buffer is freed by another thread, after the collection that finds it.
      for (int round = 0; round < 5; round++) {
        System.gc();
        Thread.sleep(100);
      }
      long direct =
          ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
              .mapToLong(BufferPoolMXBean::getMemoryUsed)
              .sum();
      int threads = ManagementFactory.getThreadMXBean().getThreadCount();
      System.gc();
      long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      return new Resources(threads, heap, direct, files);
    }

    /** A table's file loses its name at once, so only Linux's list of descriptors shows it. */
    private static List<Path> openTemporaryFiles() throws IOException {
      Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toRealPath();
      File[] descriptors = new File("/proc/self/fd").listFiles();
      List<Path> open = new ArrayList<>();
      for (File descriptor : descriptors == null ? new File[0] : descriptors) {
        try {
          open.add(Files.readSymbolicLink(descriptor.toPath()));
        } catch (NoSuchFileException closedMeanwhile) {
          // The listing's own descriptor is among them.
        }
      }
      return open.stream().filter(file -> file.startsWith(temporary)).toList();
    }
  }

  Soak(Path folder) throws IOException {
    service = new Service(folder);
    for (int request = 0; request < Service.PERIOD; request++) {
      answersAlone.add(service.answer(request));
    }
  }

  void serve(int requests) throws Exception {
    AtomicInteger next = new AtomicInteger();
    List<Future<?>> running = new ArrayList<>();
    for (int client = 0; client < CLIENTS; client++) {
      running.add(
          clients.submit(
              () -> {
                for (int r = next.getAndIncrement(); r < requests; r = next.getAndIncrement()) {
                  serveOne(r);
                }
                return null;
              }));
    }
    for (Future<?> client : running) {
      client.get();
    }
  }

  @Override
  public void close() {
    clients.shutdownNow();
    timer.shutdownNow();
  }

  /** A request either gives the answer that it gives alone, or says that it was interrupted. */
  private void serveOne(int request) throws IOException {
    SplittableRandom random = new SplittableRandom(request);
    Interrupt interrupt = new Interrupt();
    if (random.nextBoolean()) {
      Future<?> unused =
          timer.schedule(
              interrupt::fire,
              (long) Math.pow(LATEST_INTERRUPT_MICROS, random.nextDouble(0.5, 1)),
              TimeUnit.MICROSECONDS);
    }
    try {
      String answer = service.answer(request);
      if (!answer.equals(answersAlone.get(request % Service.PERIOD))) {
        throw new AssertionError("request " + request + " got another answer: " + answer);
      }
      answered.incrementAndGet();
    } catch (CancellationException | IOException failure) {
      if (!Thread.currentThread().isInterrupted()) {
        throw failure;
      }
      interrupted.incrementAndGet();
    } finally {
      interrupt.disarm();
    }
  }

  /** Interrupts the thread that made it, but never after its request. */
  private static final class Interrupt {
    private final Thread client = Thread.currentThread();
    private boolean armed = true;

    synchronized void fire() {
      if (armed) {
        client.interrupt();
      }
    }

    synchronized void disarm() {
      armed = false;
      Thread.interrupted();
    }
  }
}
