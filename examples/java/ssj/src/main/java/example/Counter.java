package example;

import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/** An event simulation of an M/M/c queue, written for SSJ. It knows nothing of samw. */
final class Counter {
  private static final double ARRIVALS_AN_HOUR = 4;
  private static final double SERVICES_AN_HOUR = 1;
  private static final double WARM_UP_HOURS = 20;
  private static final double COUNTED_HOURS = 100;

  // A simulator of its own, and not SSJ's static one, lets several run at once.
  private final Simulator simulator = new Simulator();
  private final RandomStream arrivals;
  private final RandomStream services;
  private final int servers;
  private final Accumulate waiting;
  private int present;

  Counter(int servers, RandomStream arrivals, RandomStream services) {
    this.servers = servers;
    this.arrivals = arrivals;
    this.services = services;
    simulator.init();
    waiting = new Accumulate(simulator);
  }

  /** Runs the simulation, and returns the mean number of customers waiting. */
  double meanQueue() {
    after(0, this::arrive);
    after(WARM_UP_HOURS, () -> waiting.init(Math.max(0, present - servers)));
    after(WARM_UP_HOURS + COUNTED_HOURS, simulator::stop);
    simulator.start();
    return waiting.average();
  }

  private void arrive() {
    after(ExponentialDist.inverseF(ARRIVALS_AN_HOUR, arrivals.nextDouble()), this::arrive);
    if (++present <= servers) {
      serve();
    }
    waiting.update(Math.max(0, present - servers));
  }

  private void serve() {
    after(ExponentialDist.inverseF(SERVICES_AN_HOUR, services.nextDouble()), this::depart);
  }

  private void depart() {
    if (--present >= servers) {
      serve();
    }
    waiting.update(Math.max(0, present - servers));
  }

  private void after(double hours, Runnable action) {
    new Event(simulator) {
      @Override
      public void actions() {
        action.run();
      }
    }.schedule(hours);
  }
}
