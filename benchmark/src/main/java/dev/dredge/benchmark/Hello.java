package dev.dredge.benchmark;

/** The baseline of a cold start. */
public final class Hello {
  private Hello() {}

  public static void main(String[] args) {
    System.out.println("Hello");
  }
}
