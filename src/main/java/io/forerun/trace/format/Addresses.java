package io.forerun.trace.format;

import java.util.HexFormat;

/** Client addresses as logs write them. */
public final class Addresses {
  private Addresses() {}

  /** Returns the first entry of a list, without its port, which changes with each connection. */
  public static String first(String list) {
    int comma = list.indexOf(',');
    String address = (comma < 0 ? list : list.substring(0, comma)).strip();
    if (address.startsWith("[") && address.indexOf(']') > 0) {
      return address.substring(1, address.indexOf(']'));
    }
    int colon = address.indexOf(':');
    if (colon > 0 && colon == address.lastIndexOf(':') && isIp(address.substring(0, colon))) {
      return address.substring(0, colon);
    }
    return address.equals("unknown") ? "" : address;
  }

  /** Removes the port from an address that always has one, even IPv6 without brackets. */
  public static String withoutPort(String address) {
    int colon = address.lastIndexOf(':');
    return colon < 0 ? address : address.substring(0, colon);
  }

  /** Returns whether the text has the shape of an IPv4 or IPv6 address without a port. */
  public static boolean isIp(String text) {
    int dots = 0;
    int colons = 0;
    boolean letters = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.') {
        dots++;
      } else if (c == ':') {
        colons++;
      } else if (!HexFormat.isHexDigit(c)) {
        return false;
      } else {
        letters |= c > '9';
      }
    }
    return colons >= 2 || (dots == 3 && colons == 0 && !letters);
  }
}
