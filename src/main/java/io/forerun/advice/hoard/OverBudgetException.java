package io.forerun.advice.hoard;

import io.forerun.Failure;

/** The pinned resources alone are larger than the budget. */
public final class OverBudgetException extends Failure {
  private static final long serialVersionUID = 1;

  OverBudgetException(double pinned, long budget) {
    super("The pins take %.0f bytes, and the budget is %s.".formatted(pinned, budget));
  }
}
