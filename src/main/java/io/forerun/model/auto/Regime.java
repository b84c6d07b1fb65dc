package io.forerun.model.auto;

/** How much the past says about the present case. The signals weigh differently in each. */
enum Regime {
  /** The session has come by a new way. */
  NOVEL(0),
  /** Sessions have come this way a few times. */
  THIN(1),
  /** Sessions have come this way often, and have not all gone on alike. */
  RICH(2),
  /** One successor is all but certain, so most signals are not even consulted. */
  SETTLED(3),
  /** A question names one resource, and nothing is known of what went before. */
  GLIMPSE(4);

  static final int COUNT = 5;

  final int index;

  Regime(int index) {
    this.index = index;
  }
}
