package io.forerun.store;

import java.util.Properties;

/** Where the database is, and how to sign in. An empty user or password is left to the URL. */
public record DatabaseAddress(String url, String user, String password) {

  /** Returns the driver's properties for signing in. */
  public Properties properties() {
    Properties properties = new Properties();
    properties.setProperty("ApplicationName", "forerun");
    properties.setProperty("connectTimeout", "5");
    properties.setProperty("tcpKeepAlive", "true");
    // Details quote rows, and so users' text, into exceptions.
    properties.setProperty("logServerErrorDetail", "false");
    if (!user.isEmpty()) {
      properties.setProperty("user", user);
    }
    if (!password.isEmpty()) {
      properties.setProperty("password", password);
    }
    return properties;
  }

  /** Leaves out what may hold a password. */
  @Override
  public String toString() {
    return url.replaceFirst("(?s)[?;].*", "").replaceFirst("//.*@", "//");
  }
}
