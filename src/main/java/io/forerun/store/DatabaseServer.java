package io.forerun.store;

/** The PostgreSQL server in use. Closing it stops it, if it is ours to stop. */
public interface DatabaseServer extends AutoCloseable {
  DatabaseAddress address();

  /** Tells a user where the data is. */
  default String place() {
    return address().toString();
  }

  @Override
  default void close() {}
}
