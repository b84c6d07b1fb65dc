package io.forerun.advice.hints;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Knows the URLs that act or are personal by their words, so that {@code /Add_To_Cart.php} is one
 * and {@code /cartography} is not. In doubt it refuses: a missing hint only costs time.
 */
final class RiskyUrls {
  /** Refused even inside another word, as in {@code /userlogout}. */
  private static final Set<String> ANYWHERE =
      words(
          """
          logout logoff signout signoff checkout unsubscribe addtocart shoppingcart phpmyadmin
          abmelden ausloggen deconnexion deconnecter desconectar cerrarsesion uitloggen afmelden
          wyloguj warenkorb
          """);

  /** Refused as a word, or as two in a row, of any part of the URL. */
  private static final Set<String> WORDS =
      words(
          """
          logout logoff signout signoff loggedout signedout endsession login logon signin signon
          cart carts basket mycart viewcart minicart panier carrito carrello winkelwagen kasse
          checkout delete destroy unsub optout deactivate revoke impersonate
          admin admins administrator wpadmin siteadmin adminpanel adminer cpanel
          myaccount onetime magiclink resetpassword passwordreset forgotpassword changepassword
          """);

  /** Common in titles, so refused only in a part too short to be one. */
  private static final Set<String> SHORT_PART_WORDS =
      words(
          """
          remove cancel clear purge trash erase disable enable toggle approve reject accept decline
          vote upvote downvote unlike unfollow subscribe disconnect
          pay payment payments purchase buy billing invoice invoices wishlist
          account accounts password passwd reset verify verification confirm confirmation activate
          activation unlock invite invitation redeem token otp auth oauth sso saml callback
          session sessions jsessionid phpsessid nonce inbox
          """);

  /** Refused only as all of a part, but for an extension. */
  private static final Set<String> WHOLE_PARTS =
      words(
          """
          me my profile settings preferences dashboard order orders bag add del edit like follow
          magic exit quit leave salir sair esci signup register administration backoffice
          """);

  private static final List<String> VERB_PREFIXES = List.of("delete", "remove", "destroy");
  private static final int SHORT_PART = 3;

  private static final Pattern MARKS = Pattern.compile("[\\p{M}\\p{Cf}]");
  private static final Pattern PART_BREAK = Pattern.compile("[/?&=;]");
  private static final Pattern EXTENSION = Pattern.compile("\\.\\p{Alnum}{2,6}$");
  private static final Pattern WORD_BREAK = Pattern.compile("\\P{L}+");
  private static final Pattern HUMP =
      Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

  private RiskyUrls() {}

  static boolean acts(String decodedUrl) {
    String plain =
        MARKS.matcher(Normalizer.normalize(decodedUrl, Normalizer.Form.NFKD)).replaceAll("");
    String previous = "";
    for (String part : PART_BREAK.split(plain, -1)) {
      String stem = EXTENSION.matcher(part).replaceFirst("");
      // Capitals may start words (addToCart), or mean nothing (cArT).
      if (ANYWHERE.contains((previous + stem).toLowerCase(Locale.ROOT))
          || isRisky(split(part, WORD_BREAK), false)
          || isRisky(split(stem, WORD_BREAK), true)
          || isRisky(split(stem, HUMP), true)) {
        return true;
      }
      previous = part;
    }
    return false;
  }

  private static boolean isRisky(List<String> words, boolean isStem) {
    String joined = String.join("", words);
    if (isStem && (WHOLE_PARTS.contains(joined) || WORDS.contains(joined))) {
      return true;
    }
    boolean isShort = isStem && words.size() <= SHORT_PART;
    String previous = "";
    for (String word : words) {
      if (WORDS.contains(word)
          || WORDS.contains(previous + word)
          || ANYWHERE.contains(previous + word)
          || ANYWHERE.stream().anyMatch(word::contains)
          || (isShort && SHORT_PART_WORDS.contains(word))
          || (isShort && VERB_PREFIXES.stream().anyMatch(word::startsWith))) {
        return true;
      }
      previous = word;
    }
    return false;
  }

  private static List<String> split(String part, Pattern breaks) {
    return breaks
        .splitAsStream(part)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+", -1));
  }
}
