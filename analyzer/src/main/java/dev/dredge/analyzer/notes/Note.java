package dev.dredge.analyzer.notes;

import dev.dredge.analyzer.wording.Words;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a team has said of a bucket.
 *
 * @param fixedIn the first build that has the fix
 * @param updated null if a person wrote the note by hand and left that out
 */
public record Note(
    Subject subject,
    BucketStatus status,
    @Nullable String fixedIn,
    @Nullable String text,
    @Nullable String link,
    @Nullable Instant updated) {

  /** The link, if it is one that may be opened: http or https, and nothing else. */
  public @Nullable String webLink() {
    return link != null && isWebLink(link) ? URI.create(link).toASCIIString() : null;
  }

  /** What its writer should know that it cannot do. */
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (status == BucketStatus.FIXED && fixedIn == null) {
      caveats.add("With no build named, a regression cannot be told from a late crash.");
    } else if (fixedIn != null && !new BuildName(fixedIn).isOrderable()) {
      caveats.add(
          Words.quoted(fixedIn)
              + " is no version or changelist, so later builds cannot be told from earlier ones.");
    }
    if (link != null && !isWebLink(link)) {
      caveats.add("Only http and https links open, so this one is shown as text.");
    }
    return caveats;
  }

  private static boolean isWebLink(String link) {
    try {
      URI uri = new URI(link);
      return uri.getRawAuthority() != null
          && ("http".equalsIgnoreCase(uri.getScheme())
              || "https".equalsIgnoreCase(uri.getScheme()));
    } catch (URISyntaxException malformed) {
      return false;
    }
  }
}
