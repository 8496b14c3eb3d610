package dev.dredge.analyzer.triage;

import dev.dredge.analyzer.notes.Note;
import dev.dredge.analyzer.notes.Notes;
import dev.dredge.analyzer.notes.Subject;
import dev.dredge.analyzer.signature.Signature;
import dev.dredge.analyzer.wording.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The crashes that share a signature, or those of them that pass a filter. */
public final class Bucket implements Notes.Candidate {
  private final List<Summary> crashes;
  private final List<Spread> spreads;
  private final int machines;
  private final List<Insight> findings;
  private final @Nullable String growth;
  private final Summary best;
  private final @Nullable String cause;
  private final @Nullable BuildRange builds;
  private final Standing standing;

  /** The bucket that a filter took it from, if one did. */
  private final @Nullable Bucket whole;

  Bucket(
      List<Summary> crashes,
      List<Spread> spreads,
      int machines,
      List<Insight> findings,
      @Nullable String growth,
      @Nullable Bucket whole) {
    this.crashes = List.copyOf(crashes);
    this.spreads = List.copyOf(spreads);
    this.machines = machines;
    this.findings = List.copyOf(findings);
    this.growth = growth;
    this.whole = whole;
    best = mostComplete(crashes);
    cause = Cause.of(crashes, best);
    builds = BuildRange.of(crashes);
    standing = whole == null ? Standing.NEW : whole.standing;
  }

  private Bucket(Bucket bucket, Standing standing) {
    crashes = bucket.crashes;
    spreads = bucket.spreads;
    machines = bucket.machines;
    findings = bucket.findings;
    growth = bucket.growth;
    whole = bucket.whole;
    best = bucket.best;
    cause = bucket.cause;
    builds = bucket.builds;
    this.standing = standing;
  }

  Bucket noted(@Nullable Note note) {
    return note == null && standing.note() == null
        ? this
        : new Bucket(this, note == null ? Standing.NEW : Standing.of(note, crashes));
  }

  @Override
  public Signature.Id signature() {
    return crashes.get(0).signature();
  }

  @Override
  public void anchors(LongConsumer recipient) {
    crashes.forEach(crash -> recipient.accept(crash.anchor()));
  }

  /** What a note on it is about, whatever the filter. */
  public Subject subject() {
    if (whole != null) {
      return whole.subject();
    }
    Note note = standing.note();
    Set<Long> noted = note == null ? Set.of() : Set.copyOf(note.subject().crashes());
    List<Long> anchors = new ArrayList<>();
    Set<String> applications = new HashSet<>();
    for (Summary crash : crashes) {
      // A crash that the note already names leads back to it, if its signature does not.
      anchors.add(
          anchors.size() > 0 && noted.contains(crash.anchor()) ? 1 : anchors.size(),
          crash.anchor());
      String application = crash.application();
      if (application != null) {
        applications.add(application);
      }
    }
    return Subject.of(signature(), anchors, applications);
  }

  /** The latest first. */
  public List<Summary> crashes() {
    return crashes;
  }

  public List<Spread> spreads() {
    return spreads;
  }

  /** On how many machines they happened, at least; null if none records its machine. */
  public @Nullable Long machines() {
    return machines == 0 ? null : Long.valueOf(machines);
  }

  public List<Insight> findings() {
    return findings;
  }

  /** "12 crashes in the week to …, and 3 in the week before"; null unless it is growing. */
  public @Nullable String growth() {
    return growth;
  }

  /** The likely cause in a few words; null if it is not known. */
  public @Nullable String cause() {
    return cause;
  }

  public @Nullable BuildRange builds() {
    return builds;
  }

  public Standing standing() {
    return standing;
  }

  /** Says so if its note was written for another signature; else null. */
  public @Nullable String noteOrigin() {
    Note note = standing.note();
    return note == null || note.subject().signature().equals(signature().text())
        ? null
        : "The note was written when these crashes were grouped as “"
            + note.subject().signature()
            + "”.";
  }

  public int count() {
    return crashes.size();
  }

  /** "9 crashes on 1 machine". */
  public String extent() {
    return Words.count(count(), "crash")
        + (machines == 0 ? "" : " on " + Words.count(machines, "machine"));
  }

  /** The crash with the most evidence; among equals, the latest. */
  public Summary best() {
    return best;
  }

  /** The best crash's headline, unless the signature is too weak for it to speak for the others. */
  public String gist() {
    return signature().weak() && count() > 1
        ? "Too little evidence to tell these apart: they may be different bugs"
        : best.headline();
  }

  public @Nullable Instant firstSeen() {
    return crashes.get(Math.max(0, Trend.since(crashes, Instant.MIN) - 1)).seen();
  }

  public @Nullable Instant lastSeen() {
    return crashes.get(0).seen();
  }

  /** "first seen …, last seen …", or less where less is known. */
  public String period() {
    Instant first = firstSeen();
    Instant last = lastSeen();
    if (first == null || last == null) {
      return "no time recorded";
    }
    return Words.time(first).equals(Words.time(last))
        ? "seen " + Words.time(first)
        : "first seen " + Words.time(first) + ", last seen " + Words.time(last);
  }

  private static Summary mostComplete(List<Summary> crashes) {
    Summary best = crashes.get(0);
    for (Summary crash : crashes) {
      best = crash.completeness() > best.completeness() ? crash : best;
    }
    return best;
  }
}
